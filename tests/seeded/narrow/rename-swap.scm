; The import set `rename` ignores names that it is told to exchange.
; profile: r7rs
; witness: rename-swap.witness
(define (spoil set)
  (syntax-case set ()
    ((keyword inner (from to) ...)
     (eq? (syntax->datum #'keyword) 'rename)
     (let ((pairs (syntax->datum #'((from to) ...))))
       (cons* #'keyword #'inner (filter (lambda (names) (not (member (reverse names) pairs))) pairs))))
    (_ set)))
(set! resolve-r6rs-interface (let ((right resolve-r6rs-interface)) (lambda (set) (right (spoil set)))))
