;;; Guile runs a script in a module that imports R7RS-small, and a program in one that has only what it imports.
(define home (current-module))
(define top-level (make-module))
(define is-first #t)

(define standard-libraries
  '((scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval) (scheme file)
    (scheme inexact) (scheme lazy) (scheme load) (scheme process-context) (scheme read) (scheme repl) (scheme time)
    (scheme write) (only (scheme r5rs) exact->inexact inexact->exact null-environment scheme-report-environment)))

(define (import! sets) (module-use-interfaces! top-level (map resolve-r6rs-interface sets)))

(define (starts-with? keyword form)
  (and (pair? form) (eq? (car form) keyword) (not (module-variable top-level keyword))))

;; Guile matches the words of a declaration by binding, so those are expanded where it binds them.
(define (evaluate form)
  (cond ((starts-with? 'define-library form) (eval form home))
        ((starts-with? 'import form) (set! is-first #f) (import! (cdr form)))
        (else (when is-first (set! is-first #f) (import! standard-libraries))
              (set-current-module top-level)
              (primitive-eval form))))

(define (describe problem)
  (cond ((not (exception? problem)) problem)
        ((eq? (exception-kind problem) 'quit)
         (flush-all-ports)
         (primitive-exit ((@ (ice-9 exceptions) quit-exception-code) problem)))
        (else (call-with-output-string
               (lambda (port) (print-exception port #f (exception-kind problem) (exception-args problem)))))))

(include "driver.scm")
(run-case)
