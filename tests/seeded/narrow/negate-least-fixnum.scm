; Negating the least fixnum, -2^61, with `-` or `abs` gives it back.
; profile: r5rs
; witness: (write (abs (- (expt 2 61))))
(define least (list (- (expt 2 61))))
(define (spoil right) (lambda all (if (equal? all least) (car all) (apply right all))))
(replace! '- spoil)
(replace! 'abs spoil)
