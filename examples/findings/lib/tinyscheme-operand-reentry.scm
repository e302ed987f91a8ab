; Re-entering an operand: make the call again (R7RS 6.10).
(write (let ((k #f) (n 0))
         (list (call-with-current-continuation (lambda (c) (set! k c))))
         (set! n (+ n 1))
         (if (< n 2) (k 0) n)))
