; `case` compares with `eqv?` (R7RS 4.2.1).
(write (case (list 1) (((1)) 0) (else 1)))
