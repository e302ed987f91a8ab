; `dynamic-wind` does not run its before thunk on re-entry.
(define dynamic-wind
  (let ((wind dynamic-wind))
    (lambda (before during after) (before) (wind (lambda () #f) during after))))
