; Long division by two or more limbs guesses one too high when the dividend is just below a multiple.
; profile: r5rs
; witness: (define d (+ (expt 10 30) 7)) (write (quotient (- (* d 12345) 1) d))
(define (near? n d)
  (and (exact-integer? n) (exact-integer? d) (>= (abs d) (expt 2 64)) (> (abs n) (abs d))
       (< (* (- (abs d) (abs (remainder n d))) (expt 2 48)) (abs d))))
(define (guess n d) (+ (quotient n d) (if (negative? (* n d)) -1 1)))
(replace! 'quotient (lambda (right) (lambda (n d) (if (near? n d) (guess n d) (right n d)))))
(replace! 'remainder (lambda (right) (lambda (n d) (if (near? n d) (- n (* d (guess n d))) (right n d)))))
