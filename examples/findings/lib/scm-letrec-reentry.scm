; Re-entering the init of a `letrec`: assign every variable again, and print `0` (R7RS 4.2.2).
(write (let ((k #f))
         (letrec ((x 0) (y (call-with-current-continuation (lambda (c) (set! k c) 0))))
           (if (= y 0) (begin (set! x 1) (k 1)) x))))
