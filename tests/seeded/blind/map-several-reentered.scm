; `map` over several lists builds its result in place, so a re-entry changes the list that it returned before.
; profile: r5rs
; witness: (let ((k #f) (all '())) (let ((r (map (lambda (x y) (call-with-current-continuation (lambda (c) (if (= x 2) (set! k c)) (+ x y)))) '(1 2) '(10 20)))) (set! all (cons r all)) (if (null? (cdr all)) (k 0) (write all))))
(replace! 'map
  (lambda (right)
    (case-lambda
      ((f items) (right f items))
      ((f . lists)
       (let ((head (list #f)))
         (let next ((last head) (lists lists))
           (if (and-map pair? lists)
               (let ((new (list (apply f (right car lists))))) (set-cdr! last new) (next new (right cdr lists)))
               (cdr head))))))))
