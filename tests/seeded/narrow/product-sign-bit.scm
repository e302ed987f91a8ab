; `*` assumes that two 32-bit factors fit a signed word, so a product from 2^63 up turns negative.
; profile: r5rs
; witness: (write (* 4294967295 4294967295))
(define (half-word? x) (and (exact-integer? x) (< 0 x #x100000000)))
(replace! '*
  (lambda (right)
    (case-lambda
      ((a b) (let ((product (right a b)))
               (if (and (half-word? a) (half-word? b) (>= product (expt 2 63))) (- product (expt 2 64)) product)))
      (all (apply right all)))))
