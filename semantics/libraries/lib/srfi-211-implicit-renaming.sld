(define-library (srfi 211 implicit-renaming)
  (export ir-macro-transformer identifier?)
  (import (denote syntax primitive)))
