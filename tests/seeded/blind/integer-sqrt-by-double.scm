; `exact-integer-sqrt` of a fixnum trusts the hardware's root, which is one too high just below a large square.
; profile: r7rs
; witness: (write (call-with-values (lambda () (exact-integer-sqrt (- (expt 2 60) 1))) list))
(replace! 'exact-integer-sqrt
  (lambda (right)
    (lambda (n)
      (if (and (exact-integer? n) (<= 0 n most-positive-fixnum))
          (let ((root (inexact->exact (floor (sqrt (exact->inexact n)))))) (values root (- n (* root root))))
          (right n)))))
