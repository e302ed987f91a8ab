; `display` of a circular list: use datum labels (R7RS 6.13.3).
(import (scheme base) (scheme write))
(display (let ((l (list 0))) (set-car! l l) l))
