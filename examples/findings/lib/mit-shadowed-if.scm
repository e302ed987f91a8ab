; Binding `if` does not disturb `syntax-rules` (R7RS 4.3).
(let ((if 0)) (let-syntax ((m (syntax-rules () ((_ d) if)))) (m if)))
