;;; A module as a file: its imports, its exports, and then its body.
(union (expose standard) (syntax (expose standard-macros)))
(e)

(define e
  (do ((n 1 (+ n 1)) (term 1 (/ term n)) (sum 0 (+ sum term)))
      ((> n (dynamic *terms*)) sum)))
