; The body of a `let-values` with several bindings is not a tail context.
; profile: r7rs
; witness: (define (down n) (let-values (((a b) (values n 1)) ((c) (values 0))) (if (= a c) 'done (down (- a b))))) (write (down 25000))
(use-modules ((srfi srfi-11) #:select (let-values)))
(replace-syntax! 'let-values
  (syntax-rules ()
    ((_ (first second other ...) . body) (let-values (first second other ...) (leak (lambda () . body))))
    ((_ . rest) (let-values . rest))))
