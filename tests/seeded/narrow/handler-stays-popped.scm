; An inner handler is not put back after it returns to `raise-continuable`, so the outer one gets the next.
; profile: r7rs
; witness: (with-exception-handler (lambda (c) 'outer) (lambda () (with-exception-handler (lambda (c) 'inner) (lambda () (write (raise-continuable 1)) (write (raise-continuable 2))))))
(define nested (make-parameter #f))
(replace! 'with-exception-handler
  (lambda (right)
    (lambda (handler thunk)
      (let ((inner (nested)) (popped #f))
        (right (lambda (raised)
                 (if popped
                     (raise-exception raised #:continuable? #t)
                     (call-with-values (lambda () (handler raised))
                       (lambda all (set! popped inner) (apply values all)))))
               (lambda () (parameterize ((nested #t)) (thunk))))))))
