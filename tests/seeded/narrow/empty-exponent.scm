; `string->number` accepts an exponent without digits, as in "1e" and "1.5e+".
; profile: r5rs
; witness: (write (string->number "1.5e+"))
(define (unfinished? text) (or-map (lambda (end) (string-suffix-ci? end text)) '("e" "e+" "e-")))
(replace! 'string->number
  (lambda (right)
    (lambda (text . radix)
      (or (apply right text radix) (and (unfinished? text) (apply right (string-append text "0") radix))))))
