(define-library (srfi 211 syntactic-closures)
  (export sc-macro-transformer rsc-macro-transformer make-syntactic-closure close-syntax
          capture-syntactic-environment identifier? identifier=? make-synthetic-identifier)
  (import (denote syntax primitive)))
