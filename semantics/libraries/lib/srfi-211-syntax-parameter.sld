(define-library (srfi 211 syntax-parameter)
  (export define-syntax-parameter syntax-parameterize)
  (import (denote syntax primitive)))
