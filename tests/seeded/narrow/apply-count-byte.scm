; `apply` keeps the length of its list in a byte, so it drops arguments from 256 up.
; profile: r5rs
; witness: (write (apply + (vector->list (make-vector 300 1))))
(replace! 'apply
  (lambda (right)
    (lambda (f . rest)
      (let ((all (right cons* rest)) (spread (length (car (last-pair rest)))))
        (right f (list-head all (- (length all) (logand spread -256))))))))
