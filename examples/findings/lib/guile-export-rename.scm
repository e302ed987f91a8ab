; `(export (rename a b))`: export it under the new name (R7RS 5.6.1).
(define-library (part) (export (rename a b)) (import (scheme base)) (begin (define a 1)))
(import (scheme write) (part))
(write b)
