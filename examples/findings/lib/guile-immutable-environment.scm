; A definition in what `environment` gives: signal an error (R7RS 6.12).
(import (scheme base) (scheme eval) (scheme write))
(write (guard (e (#t 'refused)) (eval '(define x 0) (environment '(scheme base))) 'made))
