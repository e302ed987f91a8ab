; `(char-whitespace? #\x85)`: follow Unicode's property, and give `#t` (R7RS 6.6).
(import (scheme base) (scheme char) (scheme write))
(write (char-whitespace? #\x85))
