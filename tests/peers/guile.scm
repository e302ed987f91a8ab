;;; Guile runs a script in a module that imports R7RS-small, and a program in one that has only what it imports.
(use-modules ((scheme base) #:select (write-string)))

(define home (current-module))
(define top-level (make-module))
(define is-first #t)

(define standard-libraries
  '((scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval) (scheme file)
    (scheme inexact) (scheme lazy) (scheme load) (scheme process-context) (scheme read) (scheme repl) (scheme time)
    (scheme write) (only (scheme r5rs) exact->inexact inexact->exact null-environment scheme-report-environment)))

(define (import! sets) (module-use-interfaces! top-level (map resolve-r6rs-interface sets)))

(define (start-script!)
  (import! standard-libraries)
  (import! '((only (guile) import define-library))))

(define (starts-with? keyword form)
  (and (pair? form) (eq? (car form) keyword)
       (memq (module-variable top-level keyword) (list #f (module-variable home keyword)))))

;; Guile matches the words of a declaration by binding, so `define-library` is expanded where it binds them.
(define (evaluate form)
  (cond ((starts-with? 'define-library form) (eval form home))
        ((starts-with? 'import form) (set! is-first #f) (import! (cdr form)))
        (else (when is-first (set! is-first #f) (start-script!))
              (set-current-module top-level)
              (primitive-eval form))))

(define exit-arguments '())

(define (describe problem)
  (cond ((not (exception? problem)) (object->string problem))
        ((eq? (exception-kind problem) 'quit) (set! exit-arguments (exception-args problem)) #f)
        (else (call-with-output-string
               (lambda (port) (print-exception port #f (exception-kind problem) (exception-args problem)))))))

(when (getenv "FOLD_CASE") (read-enable 'case-insensitive))
(include "driver.scm")
(define (main) (run-case) (apply exit exit-arguments)) ; closed over this module, which the case leaves
(main)
