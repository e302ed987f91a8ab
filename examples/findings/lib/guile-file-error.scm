; Opening a file that is not there: raise what satisfies `file-error?` (R7RS 6.13.1).
(import (scheme base) (scheme file) (scheme write))
(write (guard (e ((file-error? e) 1)) (open-input-file "none")))
