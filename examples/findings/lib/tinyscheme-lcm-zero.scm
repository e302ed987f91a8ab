; `(lcm 1 1 0)`: give `0` (R7RS 6.2.6).
(write (lcm 1 1 0))
