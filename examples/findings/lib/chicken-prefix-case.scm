; `#E#X4`: read `4` (R7RS 6.2.5, 7.1.1).
(write #E#X4)
