;; A small interpreter over association lists, running Takeuchi's function: symbols, case, map and apply.
(define (lookup name env)
  (cdr (assq name env)))

(define (bind names values env)
  (if (null? names)
      env
      (cons (cons (car names) (car values)) (bind (cdr names) (cdr values) env))))

(define (evaluate e env)
  (cond ((symbol? e) (lookup e env))
        ((not (pair? e)) e)
        (else
         (case (car e)
           ((quote) (cadr e))
           ((if) (evaluate (if (evaluate (cadr e) env) (caddr e) (cadddr e)) env))
           ((lambda) (lambda values (evaluate (caddr e) (bind (cadr e) values env))))
           ((rec) (let ((env (cons (cons (cadr e) #f) env)))
                    (set-cdr! (car env) (evaluate (caddr e) env))
                    (cdar env)))
           (else (apply (evaluate (car e) env)
                        (map (lambda (operand) (evaluate operand env)) (cdr e))))))))

(write (evaluate '((rec tak (lambda (x y z)
                              (if (< y x)
                                  (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))
                                  z)))
                   20 14 7)
                 (list (cons '< <) (cons '- -))))
(newline)
