; A jump compares the lists of winds by their length, so it runs no thunks between two extents of the same depth.
; profile: r5rs
; witness: (let ((k #f) (n 0)) (dynamic-wind (lambda () (write 1)) (lambda () (call-with-current-continuation (lambda (c) (set! k c)))) (lambda () (write 2))) (set! n (+ n 1)) (if (< n 2) (dynamic-wind (lambda () (write 3)) (lambda () (k 0)) (lambda () (write 4)))))
(define winds '())
(define target #f)  ; of the silent jump under way
(define (spoil right)
  (lambda (receiver)
    (let ((here winds))
      (right (lambda (k)
               (receiver (lambda all
                           (set! target (and (not (eq? here winds)) (= (length here) (length winds)) here))
                           (apply k all))))))))
(replace! 'call-with-current-continuation spoil)
(replace! 'call/cc spoil)
(replace! 'dynamic-wind
  (lambda (right)
    (lambda (before during after)
      (let* ((outer winds) (inner (cons during outer)))
        (right (lambda () (unless target (before)) (set! winds inner) (when (eq? target inner) (set! target #f)))
               during
               (lambda () (set! winds outer) (unless target (after))))))))
