; `member` compares with `eqv?`.
(define member memv)
