; `let*` binds like `let`.
(define-syntax let* (syntax-rules () ((_ bindings body ...) (let bindings body ...))))
