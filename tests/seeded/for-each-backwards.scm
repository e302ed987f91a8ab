; `for-each` goes from right to left.
(define for-each
  (let ((right for-each)) (lambda (f . lists) (apply right f (map reverse lists)))))
