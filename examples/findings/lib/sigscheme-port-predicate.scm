; `(input-port? 0)`: give `#f` (R7RS 6.13.1).
(write (input-port? 0))
