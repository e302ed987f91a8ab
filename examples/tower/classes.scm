;; A class-definition macro. The tree of inheritance is state of level 1, so every field's
;; position is known during expansion, and the running program has only vectors.

(eval-in-abbreviation (load "lib/class-table.scm"))

(define-abbreviation (define-class name parent . own-fields)
  (let ((fields (register-class! name parent own-fields)))
    `(begin
       (define (,(join 'make- name) ,@fields) (vector ',(lineage name) ,@fields))
       (define (,(join name '?) object)
         (and (vector? object) (memq ',name (vector-ref object 0)) #t))
       ,@(map (lambda (field)
                `(define (,(join name '- field) object) (vector-ref object ,(position name field))))
              own-fields))))

(define-class point object x y)
(define-class pixel point colour)

(define dot (make-pixel 3 4 'red))
(write (list (point-x dot) (point-y dot) (pixel-colour dot)))
(newline)
(write (list (point? dot) (pixel? dot) (pixel? (make-point 0 0))))
(newline)
(write (eval-in-abbreviation `',(fields-of 'pixel)))
(newline)
