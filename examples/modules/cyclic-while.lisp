; flags: --evaluator value
;;; A loop with no procedure and no variable: the expansion contains itself (§3.9).
(defmodule loops
  (union (expose standard) (syntax (expose standard-macros)))
  (syntax (expose loops))
  (defmacro cyclic-while (test . body)
    (let ((form `(if ,test (progn (progn ,@body) placeholder))))
      (set-car! (cddr (caddr form)) form)
      form)))

(defmodule app (union (expose standard) (expose loops)) (main)
  (setq main
    (lambda (n)
      (cyclic-while (> n 0)
        (write n)
        (setq n (- n 1)))
      (newline)
      ;; The reader can write the same program.
      #0=(if (< n 5) (progn (setq n (+ n 1)) (write n) #0#))
      (newline))))

(start-module app main 5)
