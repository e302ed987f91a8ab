; A subnormal number is read as zero, in the source and by `string->number`.
; profile: r5rs
; witness: (write (> 1e-310 0))
(define (flush x)
  (cond ((pair? x) (cons (flush (car x)) (flush (cdr x))))
        ((vector? x) (list->vector (flush (vector->list x))))
        ((and (real? x) (inexact? x) (< (abs x) 2.2250738585072014e-308)) (* x 0.))
        (else x)))
(set! rewrite-form flush)
(replace! 'string->number (lambda (right) (lambda all (flush (apply right all)))))
