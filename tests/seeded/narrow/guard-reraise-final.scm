; A `guard` with no clause that applies raises the object again with `raise`, so no handler can resume.
; profile: r7rs
; witness: (write (with-exception-handler (lambda (c) 10) (lambda () (guard (c ((string? c) 0)) (+ 1 (raise-continuable 'x))))))
(use-modules ((srfi srfi-34) #:select (guard)))
(replace-syntax! 'guard
  (syntax-rules (else)
    ((_ (name clause ... (else . last)) . body) (guard (name clause ... (else . last)) . body))
    ((_ (name clause ...) . body) (guard (name clause ... ((raise-exception name) #f)) . body))))
