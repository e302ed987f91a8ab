;; `loop` repeats its body until it calls `exit`. The macro captures that one name on purpose.
;; Aliases protect the words that it relies on, and `gensym` the variable that it introduces.

(with-aliases ((escape call/cc) (function lambda) (recursive letrec))
  (define-abbreviation (loop . body)
    (define repeat (gensym))
    `(,escape (,function (exit)
                (,recursive ((,repeat (,function () ,@body (,repeat))))
                  (,repeat))))))

(define (first-square-above limit)
  (define n 0)
  (loop (set! n (+ n 1))
        (when (> (* n n) limit) (exit (* n n)))))

(display (first-square-above 50))
(newline)

;; The user may bind any of the other names.
(let ((call/cc 'a) (lambda 'b) (letrec 'c) (repeat 'd))
  (display (loop (exit (list call/cc lambda letrec repeat))))
  (newline))
