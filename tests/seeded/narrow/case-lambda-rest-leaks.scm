; The body of a `case-lambda` clause with a rest parameter is not a tail context.
; profile: r7rs
; witness: (define down (case-lambda (() 'done) ((n . rest) (if (= n 0) (down) (down (- n 1)))))) (write (down 25000))
(define (spoil clause)
  (syntax-case clause ()
    (((name ...) . body) clause)
    ((formals . body) #'(formals (leak (lambda () . body))))))
(replace-syntax! 'case-lambda
  (lambda (form) (syntax-case form () ((_ clause ...) #`(case-lambda #,@(map spoil #'(clause ...)))))))
