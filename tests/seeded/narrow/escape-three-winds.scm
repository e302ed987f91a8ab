; A jump out of three or more `dynamic-wind`s at once runs only the two innermost after thunks.
; profile: r5rs
; witness: (define (nest n k) (if (= n 0) (k 0) (dynamic-wind (lambda () 0) (lambda () (nest (- n 1) k)) (lambda () (write n))))) (call-with-current-continuation (lambda (k) (nest 3 k)))
(define left #f)  ; how many winds the jump under way has left
(define (spoil right)
  (lambda (receiver) (right (lambda (k) (receiver (lambda all (set! left 0) (apply k all)))))))
(replace! 'call-with-current-continuation spoil)
(replace! 'call/cc spoil)
(replace! 'dynamic-wind
  (lambda (right)
    (lambda (before during after)
      (right (lambda () (set! left #f) (before))
             (lambda () (call-with-values during (lambda all (set! left #f) (apply values all))))
             (lambda ()
               (let ((count (and left (+ left 1)))) (unless (and count (> count 2)) (after)) (set! left count)))))))
