; Re-entering the init of a `letrec`: print `1` (R7RS 4.2.2).
(write (let ((k #f))
         (letrec ((y (call-with-current-continuation (lambda (c) (set! k c) 0))))
           (if (= y 0) (k 1) y))))
