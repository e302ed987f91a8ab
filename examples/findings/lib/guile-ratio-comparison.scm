; `(> 0.1 1/10)`: give `#t`, so that `>` is transitive (R7RS 6.2.6).
(import (scheme base) (scheme write))
(write (> 0.1 1/10))
