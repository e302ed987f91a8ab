; `equal?` of two circular lists: end (R7RS 6.1).
(import (scheme base) (scheme write))
(define a (list 1 2))
(define b (list 1 2 1 2))
(set-cdr! (cdr a) a)
(set-cdr! (cdr (cddr b)) b)
(write (equal? a b))
