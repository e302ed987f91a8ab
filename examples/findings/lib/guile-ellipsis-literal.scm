; `...` among the literals of `syntax-rules`: match it as a literal (R7RS 4.3.2).
(import (scheme base) (scheme write))
(write (let-syntax ((m (syntax-rules (...) ((_ ...) 1)))) (m ...)))
