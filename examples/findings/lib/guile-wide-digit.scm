; `(string->number "1１")`: give `#f` (R7RS 6.2.7).
(import (scheme base) (scheme write))
(write (string->number "1１"))
