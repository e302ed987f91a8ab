; `(apply list l)`: give a new list (R7RS 6.4).
(write (let ((l (list 0))) (eq? l (apply list l))))
