; `(log 8 2)`: give a number (R7RS 6.2.6).
(import (scheme base) (scheme inexact) (scheme write))
(write (number? (log 8 2)))
