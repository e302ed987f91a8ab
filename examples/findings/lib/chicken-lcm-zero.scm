; `lcm` is defined on all integers (R7RS 6.2.6).
(lcm 0 0)
