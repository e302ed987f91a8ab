; Multiple values pass through a buffer of 64 slots, and `values` drops those that do not fit.
; profile: r5rs
; witness: (write (call-with-values (lambda () (apply values (vector->list (make-vector 100 1)))) +))
(replace! 'values (lambda (right) (lambda all (apply right (if (> (length all) 64) (list-head all 64) all)))))
