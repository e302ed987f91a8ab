; Each entry to a `let` body has fresh locations (R7RS 4.2.2).
(write
  (let ((k #f) (n 0) (a 0))
    (set! a (let ((x 0) (y (call-with-current-continuation (lambda (c) (set! k c)))))
              (set! x (+ x 1))
              x))
    (set! n (+ n 1))
    (if (< n 2) (k n) a)))
