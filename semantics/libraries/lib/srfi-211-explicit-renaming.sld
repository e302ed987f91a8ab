(define-library (srfi 211 explicit-renaming)
  (export er-macro-transformer identifier?)
  (import (denote syntax primitive)))
