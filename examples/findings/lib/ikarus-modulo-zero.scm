; `(modulo 0 -1)`: give `0` (R7RS 6.2.6).
(write (modulo 0 -1))
