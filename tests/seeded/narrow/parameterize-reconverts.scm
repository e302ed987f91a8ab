; When an inner `parameterize` of a parameter returns, the outer one's value is converted again.
; profile: r7rs
; witness: (define p (make-parameter 1 (lambda (x) (* x 2)))) (write (parameterize ((p 2)) (parameterize ((p 3)) (p)) (p)))
(define bound (make-parameter '()))
(replace-syntax! 'parameterize
  (syntax-rules ()
    ((_ ((parameter new)) . body)
     (let ((p parameter))
       (call-with-values (lambda () (parameterize ((p new) (bound (cons p (bound)))) . body))
         (lambda all (when (memq p (bound)) (p (p))) (apply values all)))))
    ((_ . rest) (parameterize . rest))))
