; `(display '|(|)`: print the name as it is (R7RS 6.13.3).
(import (scheme base) (scheme write))
(display '|(|)
