; `equal?` of lists that nest 11,000 deep: give `#t` (R7RS 6.1).
(define (nest) (do ((i 0 (+ i 1)) (d 0 (list d))) ((= i 11000) d)))
(write (equal? (nest) (nest)))
