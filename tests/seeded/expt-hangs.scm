; `expt` never returns for a negative exponent.
(define expt
  (let ((right expt))
    (lambda (base power) (let wait () (if (negative? power) (begin (sleep 1) (wait)) (right base power))))))
