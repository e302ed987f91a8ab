; `string-for-each` takes several strings (R7RS 6.10).
(import (scheme base) (scheme write))
(string-for-each display "" "")
