; `substring` of a whole string is that string.
(define substring
  (let ((right substring))
    (lambda (text start end) (if (= (- end start) (string-length text)) text (right text start end)))))
