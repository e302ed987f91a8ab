;;; Quasiquotation, in the pure language so that the other expanders can use it.
(defmodule %quasiquote
  (union (only (+ - = cadr car cdr cons eq? equal? list not null? pair? vector->list vector?)
               (expose standard))
         (only (circular?) (expose %kernel))
         (only (expand expect macro sized?) (expose %syntax-tools)))
  (quasiquote)

  (setq standard (lambda (name) (list 'access 'standard name)))
  (setq marked? (lambda (keyword text) (if (pair? text) (if (eq? (car text) keyword) (sized? text 2 2) #f) #f)))
  (setq empty? (lambda (code) (if (marked? 'quote code) (null? (cadr code)) #f)))

  ;; Each of these makes code from code, and folds what is constant.
  (setq code-to-cons
    (lambda (head tail)
      (if (if (marked? 'quote head) (marked? 'quote tail) #f)
          (list 'quote (cons (cadr head) (cadr tail)))
          (if (empty? tail)
              (list (standard 'list) head)
              (if (if (pair? tail) (equal? (car tail) (standard 'list)) #f)
                  (cons (car tail) (cons head (cdr tail)))
                  (list (standard 'cons) head tail))))))
  (setq code-to-append (lambda (head tail) (if (empty? tail) head (list (standard 'append) head tail))))
  (setq code-for-vector (lambda (elements) (list (standard 'list->vector) elements)))

  ;; `depth` counts the quasiquotes that are open inside the outermost, and `distance` the steps from
  ;; its root. Looking for a cycle only far from the root leaves out the code that is unquoted near it.
  (setq template
    (lambda (text depth distance m)
      (if (= distance 64) (expect (not (circular? text)) "a template that is not circular" text))
      (if (pair? text)
          (if (marked? 'quasiquote text)
              (elements text (+ depth 1) distance template m)
              (if (if (marked? 'unquote text) #t (marked? 'unquote-splicing text))
                  (unquotation text depth distance m)
                  (elements text depth distance template m)))
          (if (vector? text)
              (code-for-vector (vector-elements (vector->list text) depth (+ distance 1) m))
              (list 'quote text)))))

  (setq unquotation
    (lambda (text depth distance m)
      (if (= depth 0)
          (progn (expect (eq? (car text) 'unquote) "a list or a vector around unquote-splicing" text)
                 (expand (cadr text) m))
          (elements text (- depth 1) distance template m))))

  ;; The first element of a pair, and then its tail by `rest`.
  (setq elements
    (lambda (text depth distance rest m)
      (if (if (= depth 0) (marked? 'unquote-splicing (car text)) #f)
          (code-to-append (expand (cadr (car text)) m) (rest (cdr text) depth (+ distance 1) m))
          (code-to-cons (template (car text) depth (+ distance 1) m)
                        (rest (cdr text) depth (+ distance 1) m)))))

  ;; A vector has no tail, so #(unquote x) holds two symbols.
  (setq vector-elements
    (lambda (texts depth distance m)
      (if (null? texts) (list 'quote texts) (elements texts depth (- distance 1) vector-elements m))))

  (setq quasiquote
    (macro 'quasiquote "(quasiquote template)" 1 1
      (lambda (m text)
        (template text 0 0 m)))))
