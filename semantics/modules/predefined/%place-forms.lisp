;;; The macros that assign. A place is a variable, (dynamic name), or a part of a pair or a vector.
(defmodule %place-forms
  (union (only (assq cadddr caddr cadr car cdr eq? gensym map null? symbol?) (expose standard))
         (expose %syntax-tools)
         (syntax (union (expose %quasiquote) (only (let let*) (expose %binding-forms))
                        (only (and cond) (expose %control-forms)))))
  (set! setf push pop incf decf dynamic dynamic-setq)

  ;; An accessor, the reader and writer of its last step, and the steps before that.
  (setq pair-places
    '((car car set-car! #f) (cdr cdr set-cdr! #f)
      (caar car set-car! car) (cdar cdr set-cdr! car) (cadr car set-car! cdr) (cddr cdr set-cdr! cdr)
      (caddr car set-car! cddr) (cdddr cdr set-cdr! cddr) (cadddr car set-car! cdddr)))

  (setq form-of? (lambda (keyword text size) (and (sized? text size size) (eq? (car text) keyword))))
  (setq variable? (lambda (code) (if (symbol? code) #t (form-of? 'access code 3))))

  (setq read-dynamic (lambda (name) `((access %kernel dynamic-ref) ',(name-in name))))
  (setq write-dynamic (lambda (name code) `((access %kernel dynamic-set!) ',(name-in name) ,code)))

  (setq with-part
    (lambda (reader writer operands use)
      (let ((held (map (lambda (operand) (gensym 'part)) operands))
            (new (gensym 'new)))
        `((lambda ,held
            ,(use (lambda () `((access standard ,reader) ,@held))
                  (lambda (code) `((lambda (,new) ((access standard ,writer) ,@held ,new) ,new) ,code))))
          ,@operands))))

  ;; Gives `use` two makers of code: one reads the place, and one stores a value there and returns it.
  ;; The operands of the place are evaluated once.
  (setq with-place
    (lambda (place m use)
      (if (form-of? 'dynamic place 2)
          (use (lambda () (read-dynamic (cadr place))) (lambda (code) (write-dynamic (cadr place) code)))
          (let ((target (expand place m)))
            (cond ((variable? target) (use (lambda () target) (lambda (code) `(setq ,target ,code))))
                  ((form-of? 'vector-ref target 3) (with-part 'vector-ref 'vector-set! (cdr target) use))
                  ((and (sized? target 2 2) (assq (car target) pair-places))
                   => (lambda (row)
                        (let ((path (cadddr row)))
                          (with-part (cadr row) (caddr row)
                                     (if path `(((access standard ,path) ,(cadr target))) (cdr target))
                                     use))))
                  (else (expect #f "a place" place)))))))

  (setq set!
    (macro 'set! "(set! variable value)" 2 2
      (lambda (m variable value)
        (let ((target (expand variable m)))
          (expect (variable? target) "a variable" variable)
          `(setq ,target ,(expand value m))))))

  (setq setf
    (macro 'setf "(setf place value)" 2 2
      (lambda (m place value) (with-place place m (lambda (read write) (write (expand value m)))))))

  (setq push
    (macro 'push "(push item place)" 2 2
      (lambda (m item place)
        (let ((item (expand item m))
              (push-by (lambda (code) (lambda (read write) (write `((access standard cons) ,code ,(read)))))))
          (if (symbol? place)
              (with-place place m (push-by item))
              ;; The item is evaluated before the operands of the place.
              (let ((held (gensym 'item)))
                `((lambda (,held) ,(with-place place m (push-by held))) ,item)))))))

  (setq pop
    (macro 'pop "(pop place)" 1 1
      (lambda (m place)
        (with-place place m
          (lambda (read write)
            (let ((old (gensym 'old)))
              `((lambda (,old) ,(write `((access standard cdr) ,old)) ((access standard car) ,old)) ,(read))))))))

  (setq step-by
    (lambda (operator)
      (lambda (m place . amount)
        (with-place place m
          (lambda (read write)
            (write `((access standard ,operator) ,(read) ,(if (null? amount) 1 (expand (car amount) m)))))))))

  (setq incf (macro 'incf "(incf place [amount])" 1 2 (step-by '+)))
  (setq decf (macro 'decf "(decf place [amount])" 1 2 (step-by '-)))

  (setq dynamic (macro 'dynamic "(dynamic name)" 1 1 (lambda (m name) (read-dynamic name))))
  (setq dynamic-setq
    (macro 'dynamic-setq "(dynamic-setq name value)" 2 2
      (lambda (m name value) (write-dynamic name (expand value m))))))
