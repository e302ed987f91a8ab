; An escape from an inner extent stays in the outer one (R7RS 6.10).
(dynamic-wind
  (lambda () (display "in "))
  (lambda ()
    (call-with-current-continuation
      (lambda (k) (dynamic-wind (lambda () #f) (lambda () (k 0)) (lambda () #f)))))
  (lambda () (display "out ")))
