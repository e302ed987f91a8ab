;; The bare engine (Queinnec, "Macroexpansion Reflective Tower", §3.2): the identity, but for one
;; keyword at the very top of a form. Like any engine it is pure Scheme, since nothing expands it.
(define (expand e)
  (if (if (pair? e) (eq? (car e) 'eval-in-expansion-world) #f)
      (if (pair? (cdr e))
          (%in-use e (lambda () (eval (cadr e))))
          (%malformed e "(eval-in-expansion-world expression)"))
      e))
