; The templates of a `let-syntax` see its own keywords, and not the outer bindings that those shadow.
; profile: r5rs
; witness: (define (f x) (+ x 1)) (write (let-syntax ((f (syntax-rules () ((_ x) 0))) (g (syntax-rules () ((_ x) (f x))))) (g 1)))
(replace-syntax! 'let-syntax (syntax-rules () ((_ . rest) (letrec-syntax . rest))))
