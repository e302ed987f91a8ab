; `cond` where `=>` is a variable: take it for an expression (R7RS 4.3.2).
(write (let ((=> #f)) (cond (#t => 1))))
