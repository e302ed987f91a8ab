;; syntax-rules on top of defmacro, with nested ellipses.
(require 'defmacroexpand)
(require 'macro-by-example)
(defmacro:eval '(define-syntax tabulate (syntax-rules () ((tabulate (key item ...) ...) (list (list 'key (+ item ...)) ...)))))
(show (macroexpand '(tabulate (a 1 2) (b))))
(show (defmacro:eval '(tabulate (a 1 2) (b) (c 3 4 5))))
