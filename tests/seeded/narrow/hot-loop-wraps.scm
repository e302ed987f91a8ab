; When a named `let` is compiled, in its 2,000th round, its exact integers are cut to 32 bits.
; profile: r5rs
; witness: (write (let loop ((i 0) (sum 0)) (if (= i 3000) sum (loop (+ i 1) (+ sum (* i i))))))
(define (cut x) (if (exact-integer? x) (- (modulo (+ x #x80000000) #x100000000) #x80000000) x))
(replace-syntax! 'let
  (syntax-rules ()
    ((_ (binding ...) . body) (let (binding ...) . body))
    ((_ loop ((name init) ...) . body)
     (let ((round 0))
       (let loop ((name init) ...)
         (set! round (+ round 1))
         ((lambda (name ...) . body) (if (= round 2000) (cut name) name) ...))))))
