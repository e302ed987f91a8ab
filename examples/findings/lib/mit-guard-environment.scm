; A clause of `guard` reads a parameter: see the value outside the `guard`, which is `0` (R7RS 4.2.7).
(import (scheme base) (scheme write))
(define p (make-parameter 0))
(guard (e (#t (write (p)))) (parameterize ((p 1)) (raise 0)))
