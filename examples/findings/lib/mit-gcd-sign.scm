; `gcd` and `lcm` are never negative (R7RS 6.2.6).
(write (list (gcd -1) (lcm -1)))
