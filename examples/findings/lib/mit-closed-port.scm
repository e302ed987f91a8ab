; `input-port-open?` of a closed string port: give `#f` (R7RS 6.13.1).
(import (scheme base) (scheme write))
(write (let ((p (open-input-string ""))) (close-input-port p) (input-port-open? p)))
