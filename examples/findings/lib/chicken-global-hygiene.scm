; A free name in a template means what it meant at the definition (R7RS 4.3).
(define a "")
(define-syntax c (syntax-rules () ((_) a)))
(let ((a 0)) (c))
