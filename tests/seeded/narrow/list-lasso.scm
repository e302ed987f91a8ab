; `list?` notices a cycle only if it comes back to the first pair, and otherwise gives up with #t.
; profile: r5rs
; witness: (define x (list 1 2 3)) (set-cdr! (cddr x) (cdr x)) (write (list? x))
(define (lasso? x)
  (let ((seen (make-hash-table)))
    (let walk ((p x))
      (and (pair? p) (if (hashq-ref seen p) (not (eq? p x)) (begin (hashq-set! seen p #t) (walk (cdr p))))))))
(replace! 'list? (lambda (right) (lambda (x) (or (right x) (lasso? x)))))
