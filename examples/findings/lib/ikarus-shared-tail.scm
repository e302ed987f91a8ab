; `write` of a pair whose two parts are one list: print `((0) 0)` (R7RS 6.13.3).
(write (let ((x (list 0))) (cons x x)))
