;;; Evaluates case.scm form by form. An error is noted and the next form still runs, so that one disagreement
;;; does not hide the rest. The Scheme's own file supplies `describe` and `evaluate`.
(define (run-case)
  (let ((in (open-input-file "case.scm")) (out (current-output-port)))
    (let loop ()
      (if (call-with-current-continuation
           (lambda (resume)
             (with-exception-handler
              (lambda (problem)
                (display "[[error: " out) (display (describe problem) out) (display "]]" out) (newline out)
                (resume #t))
              (lambda ()
                (let ((form (read in)))
                  (and (not (eof-object? form)) (begin (evaluate form) #t)))))))
          (loop)))))
