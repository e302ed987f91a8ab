; `modulo` of a bignum by a large negative number: give `-851882259619106285` (R7RS 6.2.6).
(write (modulo 3759803758808281620 -922337203685477581))
