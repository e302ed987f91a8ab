;;; A free name in an expansion means what it means at the use, and `access` cures that (§3.2).
(defmodule stacks
  (syntax (expose standard-macros))
  (syntax (expose stacks))
  (defmacro careless-push (item stack) `(setq ,stack (cons ,item ,stack)))
  (defmacro careful-push (item stack) `(setq ,stack ((access standard cons) ,item ,stack))))

(defmodule debate
  (union (only (newline write) (expose standard)) (syntax (expose standard-macros)) (expose stacks))
  (main)
  (define (main)
    (let ((pros '(fast))
          (cons (lambda (item stack) 'captured)))
      (write (careful-push 'small pros)) (newline)
      (write (careless-push 'cheap pros)) (newline))))

(start-module debate main)
