; A later return from `map` gives a list of the same length (R7RS 6.10).
(write
  (let ((k #f) (n 0) (b 0))
    (set! b (map (lambda (x) (call-with-current-continuation (lambda (c) (set! k c) 0))) '(0)))
    (set! n (+ n 1))
    (if (< n 2) (k n) b)))
