; `do` assigns its steps one after another.
(define-syntax do
  (syntax-rules ()
    ((_ ((name init step ...) ...) (test result ...) body ...)
     (let ((name init) ...)
       (let loop ()
         (if test (begin #f result ...) (begin body ... (set! name (begin name step ...)) ... (loop))))))))
