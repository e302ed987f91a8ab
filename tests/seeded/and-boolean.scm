; `and` gives #t instead of its last value.
(define-syntax and (syntax-rules () ((_) #t) ((_ a b ...) (if a (and b ...) #f))))
