; `environment` skips an import set whose library an earlier one has already named.
; profile: r7rs
; witness: (write (eval '(b:car (list 1 2)) (environment '(only (scheme base) list) '(prefix (scheme base) b:))))
(define (library-of set) (if (and (pair? (cdr set)) (pair? (cadr set))) (library-of (cadr set)) set))
(define (distinct sets seen)
  (cond ((null? sets) sets)
        ((member (library-of (car sets)) seen) (distinct (cdr sets) seen))
        (else (cons (car sets) (distinct (cdr sets) (cons (library-of (car sets)) seen))))))
(replace! 'environment (lambda (right) (lambda sets (apply right (distinct sets '())))))
