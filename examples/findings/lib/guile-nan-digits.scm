; `(string->number "-nan.00")`: give `#f` (R7RS 6.2.7, 7.1.1).
(import (scheme base) (scheme write))
(write (string->number "-nan.00"))
