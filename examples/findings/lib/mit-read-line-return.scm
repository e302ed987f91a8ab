; `read-line` at a carriage return: end the line there (R7RS 6.13.2).
(import (scheme base) (scheme write))
(write (read-line (open-input-string "\r")))
