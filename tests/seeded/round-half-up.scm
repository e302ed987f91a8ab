; `round` takes a half upwards and not to even.
(define (round x) (floor (+ x 1/2)))
