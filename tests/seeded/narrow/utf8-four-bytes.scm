; `utf8->string` drops the top bit of the code in a four-byte sequence, which matters from U+100000 up.
; profile: r7rs
; witness: (write (char->integer (string-ref (utf8->string (bytevector 244 143 191 189)) 0)))
(define (cut c) (integer->char (logand (char->integer c) #xfffff)))
(replace! 'utf8->string (lambda (right) (lambda all (string-map cut (apply right all)))))
