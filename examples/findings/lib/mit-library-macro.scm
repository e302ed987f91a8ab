; A library's macro uses a procedure that is not exported: call the library's procedure (R7RS 4.3).
(define-library (part)
  (export m)
  (import (scheme base))
  (begin (define (helper) 1) (define-syntax m (syntax-rules () ((_) (helper))))))
(import (scheme base) (scheme write) (part))
(write (m))
