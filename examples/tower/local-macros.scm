;; A local macro whose expander is written with a local macro.
;; `countdown` belongs to level 0 and `form` to level 1; neither outlives its scope.

(let-abbreviation (((countdown . steps)
                    (let-abbreviation (((form keyword parts) `(cons ',keyword ,parts)))
                      (form begin (reverse steps)))))
  (countdown (newline) (display "lift-off") (display "1 ") (display "2 ")))

;; Both names are free again.
(define (countdown) 'a-procedure)
(eval-in-abbreviation (define (form) ''a-procedure-too))
(display (list (countdown) (eval-in-abbreviation (form))))
(newline)
