; A definition in the body of `letrec-syntax`: be local to it, and print `0` (R7RS 4.3.1, 5.3.2).
(import (scheme base) (scheme write))
(write (let ((x 0)) (let () (letrec-syntax () (define x 1) x) x)))
