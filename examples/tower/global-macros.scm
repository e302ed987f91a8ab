;; Three levels, three languages. Each macro is written with one of the level above.

;; Level 2 gains `twice`.
(eval-in-abbreviation
 (eval-in-abbreviation
  (define-abbreviation (twice e) `(list ,e ,e))))

;; Level 1 gains `pair-of`, whose expander uses `twice`.
(eval-in-abbreviation
 (define-abbreviation (pair-of e) (cons 'list (twice e))))

;; Level 0 gains `square`, whose expander uses `pair-of`.
(define-abbreviation (square e) (cons '* (pair-of e)))

(display (square 12))
(newline)

;; Level 0 knows nothing of the other two.
(display (guard (condition (#t 'unknown)) (pair-of 1)))
(newline)
