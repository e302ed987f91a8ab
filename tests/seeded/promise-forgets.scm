; A promise is computed each time it is forced.
(define-syntax delay (syntax-rules () ((_ e) (lambda () e))))
(define (force promise) (promise))
