; An `include` of several files takes them from last to first.
; profile: r7rs
; witness: include-backwards.witness
(define (spoil x)
  (cond ((or (not (list? x)) (null? x) (eq? (car x) 'quote)) x)
        ((and (eq? (car x) 'include) (and-map string? (cdr x))) (cons 'include (reverse (cdr x))))
        (else (map spoil x))))
(set! rewrite-form spoil)
