; `string->number` refuses an exactness prefix after a radix prefix, as in "#x#e10".
; profile: r5rs
; witness: (write (string->number "#x#e10"))
(define (radix-first? text)
  (and (> (string-length text) 3) (string-index "bodxBODX" (string-ref text 1)) (eqv? (string-ref text 2) #\#)))
(replace! 'string->number
  (lambda (right) (lambda (text . radix) (and (not (radix-first? text)) (apply right text radix)))))
