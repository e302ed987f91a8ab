; `cond` where `else` is a variable: take it for a test (R7RS 4.3.2).
(write (let ((else #f)) (cond (else 1) (#t 2))))
