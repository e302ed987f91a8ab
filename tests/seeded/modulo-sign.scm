; `modulo` has the sign of the dividend.
(define modulo remainder)
