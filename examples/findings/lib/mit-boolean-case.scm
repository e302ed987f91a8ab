; `#TRUE`: read `#t` (R7RS 7.1).
(import (scheme base) (scheme read) (scheme write))
(write (read (open-input-string "#TRUE")))
