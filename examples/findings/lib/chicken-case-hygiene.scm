; Binding `let` does not disturb `case` (R7RS 4.3).
(let ((let list)) (case 0 (else 0)))
