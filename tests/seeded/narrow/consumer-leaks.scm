; `call-with-values` does not call its consumer in tail position.
; profile: r5rs
; witness: (define (down n) (if (= n 0) 'done (call-with-values (lambda () (- n 1)) down))) (write (down 25000))
(replace! 'call-with-values
  (lambda (right)
    (lambda (producer consumer) (right producer (lambda all (leak (lambda () (apply consumer all))))))))
