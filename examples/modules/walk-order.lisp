;;; A macro with an effect shows the order of the walk (§3.3). `pick` keeps its first operand and its
;;; second by turns, and the same text gives a different symbol under each walk.
(defmodule walks
  (union (expose standard) (expose standard-macros))
  (syntax (top-down bottom-up-from-left bottom-up-from-right))

  ;; `walk` gets the operands, a procedure that expands one, and a procedure that picks one of two.
  (define (picking walk)
    (lambda (syntax)
      (define turn 0)
      (define (choose first second) (if (odd? (incf turn)) first second))
      (extend syntax 'pick
              (lambda (text m) (walk (cadr text) (caddr text) (lambda (part) (m part m)) choose)))))

  (define top-down (picking (lambda (x y expand choose) (expand (choose x y)))))
  (define bottom-up-from-left (picking (lambda (x y expand choose) (choose (expand x) (expand y)))))
  (define bottom-up-from-right
    (picking (lambda (x y expand choose) (let* ((y (expand y)) (x (expand x))) (choose x y))))))

(defmodule app (expose standard) (main)
  (setq show (lambda (walk result) (write (list walk result)) (newline)))
  (setq main
    (lambda ()
      (show 'top-down
            (with-syntax (walks top-down) (pick (pick (pick 'a 'b) (pick 'c 'd)) (pick 'e 'f))))
      (show 'bottom-up-from-left
            (with-syntax (walks bottom-up-from-left) (pick (pick (pick 'a 'b) (pick 'c 'd)) (pick 'e 'f))))
      (show 'bottom-up-from-right
            (with-syntax (walks bottom-up-from-right) (pick (pick (pick 'a 'b) (pick 'c 'd)) (pick 'e 'f)))))))

(start-module app main)
