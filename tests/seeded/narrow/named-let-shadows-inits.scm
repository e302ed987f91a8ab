; The name of a named `let` already shadows an outer variable in the inits.
; profile: r5rs
; witness: (define (f x) 10) (write (let f ((n (f 1))) (+ n 1)))
(replace-syntax! 'let
  (syntax-rules ()
    ((_ (binding ...) . body) (let (binding ...) . body))
    ((_ loop ((name init) ...) . body) (letrec ((loop (lambda (name ...) . body))) (loop init ...)))))
