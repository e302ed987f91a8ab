; Once a `dynamic-wind` has been re-entered, an escape from it does not run its after thunk.
; profile: r5rs
; witness: (let ((k #f) (n 0)) (call-with-current-continuation (lambda (out) (dynamic-wind (lambda () (write 'in)) (lambda () (call-with-current-continuation (lambda (c) (set! k c))) (out 0)) (lambda () (write 'out))))) (set! n (+ n 1)) (if (< n 2) (k 0)))
(replace! 'dynamic-wind
  (lambda (right)
    (lambda (before during after)
      (let ((entries 0) (returned #f))
        (right (lambda () (set! entries (+ entries 1)) (set! returned #f) (before))
               (lambda () (call-with-values during (lambda all (set! returned #t) (apply values all))))
               (lambda () (when (or returned (= entries 1)) (after))))))))
