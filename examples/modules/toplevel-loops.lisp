;;; The two toplevel loops of §4.2, each fed from a string. Each grafts variables onto its own module.
(defmodule session
  ((only (current-input-port open-input-string) (expose standard))
   (syntax (expose standard-macros))
   (toplevel-loop start pure-loop)
   (toplevel-loop-allowing-some-macros start macro-loop))
  (main)
  (define (feed loop text)
    (parameterize ((current-input-port (open-input-string text))) (loop)))
  (define (main)
    (feed pure-loop "(setq x 6) ((lambda (y) (* x y)) 7)")
    (feed macro-loop "(define x '()) (push 'a x) (let ((y 'b)) `(,y ,@x))")
    (feed pure-loop "x")))

(start-module session main)
