; A recogniser for c(a|d)*r, the names car, cdr, cadr and so on, built up in the stages of
; Shriram Krishnamurthi's "Automata via Macros": from a table and its interpreter to one macro.

; The paper's dialect has these built in.
(define first car)
(define rest cdr)
(define empty? null?)
(define true #t)
(define false #f)

(define (demonstrate title accepts? . words)
  (display title)
  (newline)
  (for-each (lambda (word)
              (display "  ")
              (write word)
              (display (if (accepts? word) " accepted" " rejected"))
              (newline))
            words))

;;; Stage 1 (§3): the automaton is data, and every transition searches it.

(define table
  '([init (c . more)]
    [more (a . more) (d . more) (r . end)]
    [end]))

(define (interpret table state word)
  (or (empty? word)
      (let ([edge (assq (first word) (rest (assq state table)))])
        (and edge (interpret table (rest edge) (rest word))))))

(demonstrate "1. A table and its interpreter"
             (lambda (word) (interpret table 'init word))
             '(c a d a d d r)
             '(c a d a d d r r))

;;; Stage 2 (figure 1): a state is a procedure, and a transition is a tail call.

(define (compiled word)
  (define (init word)
    (or (empty? word)
        (case (first word)
          [(c) (more (rest word))]
          [else false])))
  (define (more word)
    (or (empty? word)
        (case (first word)
          [(a d) (more (rest word))]
          [(r) (end (rest word))]
          [else false])))
  (define (end word) (empty? word))
  (init word))

(demonstrate "2. A procedure for each state" compiled '(c a d a d d r) '(c a d a d d r r))

;;; Stage 3 (figure 2): a macro writes those procedures.
;;; Like the stages before it, it accepts wherever the input runs out: the flaw of §4.

(define-syntax prefix-automaton
  (syntax-rules (: →)
    [(_ start [state : (symbol → next) ...] ...)
     (letrec ([state (lambda (word)
                       (or (empty? word)
                           (case (first word)
                             [(symbol) (next (rest word))] ...
                             [else false])))]
              ...)
       start)]))

(demonstrate "3. A macro, which wrongly accepts prefixes"
             (prefix-automaton init
               [init : (c → more)]
               [more : (a → more) (d → more) (r → end)]
               [end :])
             '(c a d a d d r)
             '(c a d a d d r r)
             '(c a d a))

;;; Stage 4 (figure 3): one macro ties the states together, and a helper writes each of them.

(define-syntax automaton-using
  (syntax-rules (:)
    [(_ write-state start [state : clause ...] ...)
     (letrec ([state (write-state clause ...)] ...)
       start)]))

(define-syntax lenient-state
  (syntax-rules (→)
    [(_ (symbol → next) ...)
     (lambda (word)
       (or (empty? word)
           (case (first word)
             [(symbol) (next (rest word))] ...
             [else false])))]))

(demonstrate "4. The same, in two macros"
             (automaton-using lenient-state init
               [init : (c → more)]
               [more : (a → more) (d → more) (r → end)]
               [end :])
             '(c a d a d d r)
             '(c a d a d d r r)
             '(c a d a))

;;; Stage 5 (figure 4): only the helper changes, so that only a state marked `accept` accepts.

(define-syntax strict-state
  (syntax-rules (accept →)
    [(_ accept) (lambda (word) (if (empty? word) true false))]
    [(_ (symbol → next) ...)
     (lambda (word)
       (and (not (empty? word))
            (case (first word)
              [(symbol) (next (rest word))] ...
              [else false])))]))

(demonstrate "5. Accepting states"
             (automaton-using strict-state init
               [init : (c → more)]
               [more : (a → more) (d → more) (r → end)]
               [end : accept])
             '(c a d r)
             '(c a d a)
             '(c a d a r)
             '(c a d a r r))

;;; Stage 6 (figure 5): the helper is part of the macro's output, so its ellipses are escaped.

(define-syntax automaton
  (syntax-rules (:)
    [(_ start [state : clause ...] ...)
     (let-syntax ([write-state
                   (syntax-rules (accept →)
                     [(_ accept) (lambda (word) (if (empty? word) true false))]
                     [(_ (symbol → next) (... ...))
                      (lambda (word)
                        (and (not (empty? word))
                             (case (first word)
                               [(symbol) (next (rest word))] (... ...)
                               [else false])))])])
       (letrec ([state (write-state clause ...)] ...)
         start))]))

(define accessor?
  (automaton init
    [init : (c → more)]
    [more : (a → more) (d → more) (r → end)]
    [end : accept]))

(demonstrate "6. One macro that carries its helper" accessor? '(c a d r) '(c a d a) '(c a d a r) '(c a d a r r))
