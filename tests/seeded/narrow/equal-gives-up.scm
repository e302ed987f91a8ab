; `equal?` takes data that nest more than 500 deep for cyclic, and calls the rest equal.
; profile: r5rs
; witness: (define (nest n x) (if (= n 0) x (nest (- n 1) (list x)))) (write (equal? (nest 600 'a) (nest 600 'b)))
(define (alike? a b depth)
  (cond ((or (eq? a b) (> depth 500)) #t)
        ((and (pair? a) (pair? b)) (and (alike? (car a) (car b) (+ depth 1)) (alike? (cdr a) (cdr b) depth)))
        ((and (vector? a) (vector? b)) (alike? (vector->list a) (vector->list b) depth))
        (else (equal? a b))))
(replace! 'equal? (lambda (right) (lambda (a b) (or (right a b) (alike? a b 0)))))
