;; What classes.scm knows at level 1. An entry is (name lineage fields).

(define classes '((object (object) ())))

(define (entry-of name) (or (assq name classes) (error "no such class:" name)))
(define (lineage name) (cadr (entry-of name)))
(define (fields-of name) (caddr (entry-of name)))

(define (register-class! name parent own-fields)
  (let ((fields (append (fields-of parent) own-fields)))
    (set! classes (cons (list name (cons name (lineage parent)) fields) classes))
    fields))

;; Element 0 of an instance is its lineage.
(define (position name field)
  (let ((fields (fields-of name)))
    (- (length fields) (length (memq field fields)) -1)))

(define (join . symbols) (string->symbol (apply string-append (map symbol->string symbols))))
