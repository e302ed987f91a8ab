(define-library (srfi 211 identifier-syntax)
  (export identifier-syntax)
  (import (scheme base) (denote syntax primitive))
  (begin
    (define-syntax identifier-syntax
      (syntax-rules (set!)
        ((_ meaning)
         (lambda (use)
           (syntax-case use ()
             ((head . operands) (syntax (meaning . operands)))
             (alone (syntax meaning)))))
        ((_ (keyword meaning) ((set! target value) assignment))
         (make-variable-transformer
          (lambda (use)
            (syntax-case use (set!)
              ((set! target value) (syntax assignment))
              ((keyword . operands) (syntax (meaning . operands)))
              (keyword (syntax meaning))))))))))
