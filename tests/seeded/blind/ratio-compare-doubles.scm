; Two ratios are ordered by their nearest doubles, so very close ones count as neither less nor greater.
; profile: r5rs
; witness: (write (< 1/3 (+ 1/3 (/ 1 (expt 10 20)))))
(define (ratio? x) (and (rational? x) (exact? x) (not (integer? x))))
(define (spoil right)
  (case-lambda
    ((a b) (if (and (ratio? a) (ratio? b)) (right (exact->inexact a) (exact->inexact b)) (right a b)))
    (all (apply right all))))
(for-each (lambda (name) (replace! name spoil)) '(< > <= >=))
