; `lcm` divides by zero when both arguments are zero.
(define (lcm . all)
  (if (null? all) 1 (let ((rest (apply lcm (cdr all)))) (abs (/ (* (car all) rest) (gcd (car all) rest))))))
