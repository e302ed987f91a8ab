; `remainder`, `quotient` or `/` of a bignum: leave the operand alone (R7RS 3.4, 6.2.6).
(write (let ((n 18990315376581474303)) (list (remainder n -1899031537658) n)))
