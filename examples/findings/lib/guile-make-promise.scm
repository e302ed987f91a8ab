; `make-promise` of a promise is that promise (R7RS 4.2.5).
(import (scheme base) (scheme lazy) (scheme write))
(write (force (make-promise (make-promise 0))))
