; A handler installs a handler and raises: call the new handler (R7RS 6.11).
(import (scheme base) (scheme write))
(write (with-exception-handler
        (lambda (e) (with-exception-handler list (lambda () (raise-continuable 1))))
        (lambda () (raise-continuable 0))))
