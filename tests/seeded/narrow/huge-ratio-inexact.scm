; A ratio is made inexact by dividing two doubles, so it goes wrong if either part overflows.
; profile: r5rs
; witness: (write (exact->inexact (/ (+ (expt 10 400) 1) (* 2 (expt 10 400)))))
(define (spoil right)
  (lambda (x)
    (if (and (real? x) (exact? x) (or (inf? (right (numerator x))) (inf? (right (denominator x)))))
        (/ (right (numerator x)) (right (denominator x)))
        (right x))))
(replace! 'exact->inexact spoil)
(replace! 'inexact spoil)
