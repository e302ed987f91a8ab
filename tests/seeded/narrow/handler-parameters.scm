; A handler sees the parameters of the place where it was installed, and not those of the `raise`.
; profile: r7rs
; witness: (define p (make-parameter 1)) (write (with-exception-handler (lambda (c) (p)) (lambda () (parameterize ((p 2)) (raise-continuable 0)))))
(replace! 'with-exception-handler
  (lambda (right)
    (lambda (handler thunk)
      (let ((state (current-dynamic-state)))
        (right (lambda (raised) (with-dynamic-state state (lambda () (handler raised)))) thunk)))))
