; `error-object-irritants` when there are none: give `()` (R7RS 6.11).
(import (scheme base) (scheme write))
(write (guard (e (#t (error-object-irritants e))) (error "message")))
