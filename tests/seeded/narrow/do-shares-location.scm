; `do` assigns its first variable in place, so closures from different rounds share it.
; profile: r5rs
; witness: (write (do ((i 0 (+ i 1)) (all '() (cons (lambda () i) all))) ((= i 3) (map (lambda (f) (f)) all))))
(replace-syntax! 'do
  (syntax-rules ()
    ((_ ((name init step) (other other-init other-step ...) ...) (test result ...) body ...)
     ((let ((name #f))
        (define (loop next other ...)
          (set! name next)
          (if test (begin (if #f #f) result ...) (begin body ... (loop step (begin other other-step ...) ...))))
        loop)
      init other-init ...))
    ((_ . rest) (do . rest))))
