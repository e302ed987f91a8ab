; `do` reads the variable in a test like `(>= i limit)` only once, although the body may assign it.
; profile: r5rs
; witness: (define limit 3) (do ((i 0 (+ i 1))) ((>= i limit)) (if (= i 1) (set! limit 5)) (write i))
(replace-syntax! 'do
  (lambda (form)
    (syntax-case form ()
      ((_ ((name . steps) ...) ((compare i limit) . results) . body)
       (and (memq (syntax->datum #'compare) '(= > >= < <=))
            (identifier? #'limit)
            (not (memq (syntax->datum #'limit) (syntax->datum #'(name ...)))))
       #'(let ((hoisted #f))
           (do ((name . steps) ...)
               ((compare i (begin (unless hoisted (set! hoisted limit)) hoisted)) . results)
             . body)))
      ((_ . rest) #'(do . rest)))))
