; `assq` finds the last entry and not the first.
(define assq (let ((right assq)) (lambda (key entries) (right key (reverse entries)))))
