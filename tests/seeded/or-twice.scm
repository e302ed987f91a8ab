; `or` evaluates a true operand twice.
(define-syntax or (syntax-rules () ((_) #f) ((_ a) a) ((_ a b ...) (if a a (or b ...)))))
