; `append` copies its last argument.
(define append
  (let ((right append))
    (lambda all (let ((joined (apply right all))) (if (list? joined) (list-copy joined) joined)))))
