; `letrec` assigns all its variables after evaluating all its inits (R7RS 4.2.2).
(write
  (let ((k #f))
    (letrec ((y (call-with-current-continuation (lambda (c) (set! k c) 0))) (x 0))
      (if (= y 0) (begin (set! x 1) (k 1)) x))))
