; `apply` does not make a tail call when arguments come before its list.
; profile: r5rs
; witness: (define (down n a) (if (= n 0) a (apply down (- n 1) (list a)))) (write (down 25000 'done))
(replace! 'apply
  (lambda (right)
    (case-lambda
      ((f all) (right f all))
      ((f . rest) (leak (lambda () (right f (right cons* rest))))))))
