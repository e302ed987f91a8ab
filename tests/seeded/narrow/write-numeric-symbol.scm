; `write` leaves out the bars of a symbol that is spelt like `+i`, an infinity or a NaN.
; profile: r7rs
; witness: (write (list (string->symbol "+i")))
(use-modules (ice-9 string-fun))
(define (unbar text name) (string-replace-substring text (object->string (string->symbol name)) name))
(replace! 'write
  (lambda (right)
    (lambda (datum . port)
      (let ((text (object->string datum right)))
        (when (string-contains text "#{")
          (for-each (lambda (name) (set! text (unbar text name))) '("+i" "-i" "+inf.0" "-inf.0" "+nan.0" "-nan.0")))
        (apply display text port)))))
