; A promise's computation can be re-entered (R7RS 4.2.5, 6.10).
(let ((k #f) (n 0))
  (force (delay (call-with-current-continuation (lambda (c) (set! k c) 0))))
  (set! n (+ n 1))
  (if (< n 2) (k 0)))
