; `<` looks at only two arguments.
(define < (let ((right <)) (lambda (a b . ignored) (right a b))))
