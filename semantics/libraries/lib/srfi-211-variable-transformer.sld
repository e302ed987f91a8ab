(define-library (srfi 211 variable-transformer)
  (export make-variable-transformer)
  (import (denote syntax primitive)))
