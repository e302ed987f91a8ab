; `string-copy!` does not widen a string of one byte a character, so wider characters lose their high bits.
; profile: r7rs
; witness: (define s (make-string 3 #\a)) (string-copy! s 1 (string (integer->char 955))) (write (char->integer (string-ref s 1)))
(define (narrow? c) (< (char->integer c) 256))
(define (cut c) (integer->char (logand (char->integer c) 255)))
(replace! 'string-copy!
  (lambda (right)
    (lambda (to at from . range)
      (apply right to at (if (string-every narrow? to) (string-map cut from) from) range))))
