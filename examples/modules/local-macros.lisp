;;; A macro that is used in the module that defines it (§4.3).
(defmodule app (union (expose library) (expose local-defmacro)) (main)
  (local-defmacro thread (value . steps)
    (if (null? steps)
        value
        `(thread (,@(car steps) ,value) ,@(cdr steps))))
  (setq main
    (lambda ()
      (write (thread '(1 2 3) (map -) (cons 0) (reverse)))
      (newline))))

(start-module app main)
