; `gcd` of one argument keeps its sign.
(define gcd
  (let ((right gcd)) (lambda all (if (= (length all) 1) (car all) (apply right all)))))
