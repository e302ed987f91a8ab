;;; One name for a procedure and for a macro that inlines its calls (§3.5). The keyword of a modifier
;;; need not be the name of its binding, so one module exports both.
(defmodule geometry
  (union (only (* cadr display gensym) (expose standard)) (expose standard-macros))
  (union norm (syntax (inline-norm)))
  (define (norm x) (display "called ") (* x x))
  (define (inline-norm syntax)
    (extend syntax 'norm
            (lambda (text m)
              (let ((x (gensym)))
                `((lambda (,x) ((access standard *) ,x ,x)) ,(m (cadr text) m)))))))

(defmodule app (union (expose standard) (expose geometry)) (main)
  (setq main
    (lambda ()
      (write (norm 7)) (newline)
      (write (map norm '(2 3))) (newline))))

(start-module app main)
