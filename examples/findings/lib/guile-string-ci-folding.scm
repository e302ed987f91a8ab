; `(string-ci=? "Straße" "STRASSE")`: fold in full, and give `#t` (R7RS 6.7).
(import (scheme base) (scheme char) (scheme write))
(write (string-ci=? "Straße" "STRASSE"))
