; `max` loses the inexactness of a smaller argument.
(define (max first . rest)
  (cond ((null? rest) first)
        ((> (car rest) first) (apply max rest))
        (else (apply max first (cdr rest)))))
