; `(string-foldcase "ı")`: leave it alone, as Unicode does (R7RS 6.7).
(import (scheme base) (scheme char) (scheme write))
(write (string-foldcase "ı"))
