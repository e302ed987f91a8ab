; `*` wraps exact integers round at 64 bits.
(define *
  (let ((right *))
    (lambda all
      (let ((product (apply right all)) (half (expt 2 63)))
        (if (exact-integer? product) (- (modulo (+ product half) (+ half half)) half) product)))))
