; `eval` returns only the first of several values.
; profile: r7rs
; witness: (write (call-with-values (lambda () (eval '(values 1 2) (environment '(scheme base)))) list))
(replace! 'eval
  (lambda (right)
    (lambda all
      (call-with-values (lambda () (apply right all)) (case-lambda (() (values)) ((first . rest) first))))))
