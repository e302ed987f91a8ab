; `(write . (0))`: be the same as `(write 0)` (R7RS 6.4, 7.1.2).
(write . (0))
