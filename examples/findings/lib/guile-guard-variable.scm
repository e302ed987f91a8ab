; A test of `guard` assigns its variable: raise the same object again, which is `1` (R7RS 4.2.7).
(import (scheme base) (scheme write))
(write (guard (e (e)) (guard (e ((begin (set! e 0) #f))) (raise 1))))
