; The after thunks that a jump runs see the parameters of the place of the jump, and not those of their `dynamic-wind`.
; profile: r7rs
; witness: (define p (make-parameter 1)) (call/cc (lambda (k) (dynamic-wind (lambda () 0) (lambda () (parameterize ((p 2)) (k 0))) (lambda () (write (p))))))
(define jump #f)  ; the parameters where the jump under way started
(define depth (make-parameter 0))
(define goal 0)  ; and how many winds are round its continuation
(define (spoil right)
  (lambda (receiver)
    (let ((here (depth)))
      (right (lambda (k)
               (receiver (lambda all
                           (set! jump (and (> (depth) here) (current-dynamic-state)))
                           (set! goal here)
                           (apply k all))))))))
(replace! 'call-with-current-continuation spoil)
(replace! 'call/cc spoil)
(replace! 'dynamic-wind
  (lambda (right)
    (lambda (before during after)
      (let ((here (depth)))
        (right before
               (lambda () (parameterize ((depth (+ here 1))) (during)))
               (lambda ()
                 (let ((state jump) (end goal))
                   (set! jump #f)
                   (if state (with-dynamic-state state (lambda () (parameterize ((depth here)) (after)))) (after))
                   (set! jump (and (> here end) state))
                   (set! goal end))))))))
