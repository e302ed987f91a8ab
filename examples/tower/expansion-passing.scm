;; An expansion-passing engine, installed by the user. An expander takes a form and the expander
;; to go on with, so a macro decides how its subforms are expanded, or whether they are.
;; The result goes on to the standard engine.

(eval-in-abbreviation
 (define expanders '())
 (define (install-expander! keyword expander)
   (set! expanders (cons (cons keyword expander) expanders)))

 (define (initial-expander form next)
   (cond ((not (and (pair? form) (list? form))) form)
         ((assq (car form) expanders) => (lambda (entry) ((cdr entry) form next)))
         (else (map (lambda (part) (next part next)) form))))

 (install-expander! 'quote (lambda (form next) form))
 (install-expander! 'eval-in-abbreviation (lambda (form next) form))

 (let ((standard expand))
   (set! expand (lambda (form) (standard (initial-expander form initial-expander))))))

;; (traced expression) reports each call in the expression. No macro that only rewrites its own
;; form could do that without walking the code itself.
(eval-in-abbreviation
 (install-expander!
  'traced
  (lambda (form next)
    (define (tracing part inner)
      (if (pair? part) `(report ',part ,(next part inner)) (next part inner)))
    (tracing (cadr form) tracing))))

(define (report source value)
  (for-each display (list source " => " value "\n"))
  value)

(traced (* (+ 1 2) (- 9 5)))
