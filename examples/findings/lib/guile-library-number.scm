; A number in a library's name: accept it (R7RS 5.6.1).
(define-library (part 1) (export x) (import (scheme base)) (begin (define x 1)))
(import (scheme write) (part 1))
(write x)
