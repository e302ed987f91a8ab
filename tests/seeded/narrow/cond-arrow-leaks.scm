; `cond` does not call the receiver of a `=>` clause in tail position.
; profile: r5rs
; witness: (define (down n) (cond ((and (> n 0) (- n 1)) => down) (else 'done))) (write (down 25000))
(define (leaking receiver) (lambda (value) (leak (lambda () (receiver value)))))
(define (spoil clause)
  (syntax-case clause (=>) ((test => receiver) #'(test => (leaking receiver))) (_ clause)))
(replace-syntax! 'cond
  (lambda (form) (syntax-case form () ((_ clause ...) #`(cond #,@(map spoil #'(clause ...)))))))
