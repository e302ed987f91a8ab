; A string port's buffer starts at 256 characters and doubles only once for a write, so a long string is cut short.
; profile: r7rs
; witness: (define p (open-output-string)) (write-string (make-string 1000 #\a) p) (write (string-length (get-output-string p)))
(define buffers (make-weak-key-hash-table))  ; of each port, how much is used and how much there is
(replace! 'open-output-string
  (lambda (right) (lambda () (let ((port (right))) (hashq-set! buffers port (cons 0 256)) port))))
(define (fitting text port)
  (let ((buffer (hashq-ref buffers port)))
    (if (and buffer (string? text))
        (let* ((used (car buffer))
               (wanted (+ used (string-length text)))
               (room (if (> wanted (cdr buffer)) (* 2 (cdr buffer)) (cdr buffer)))
               (end (min wanted room)))
          (hashq-set! buffers port (cons end room))
          (substring text 0 (- end used)))
        text)))
(replace! 'display
  (lambda (right) (lambda* (x #:optional (port (current-output-port))) (right (fitting x port) port))))
(replace! 'write-string
  (lambda (right)
    (lambda* (text #:optional (port (current-output-port)) (start 0) (end (string-length text)))
      (right (fitting (substring text start end) port) port))))
