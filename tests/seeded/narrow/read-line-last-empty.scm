; `read-line` takes an empty last line for the end of the input.
; profile: r7rs
; witness: (define p (open-input-string "a\n\n")) (read-line p) (write (string? (read-line p)))
(replace! 'read-line
  (lambda (right)
    (lambda port
      (let ((line (apply right port)))
        (if (and (equal? line "") (eof-object? (apply peek-char port))) the-eof-object line)))))
