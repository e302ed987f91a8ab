;;; map-closure, and the tools that Siskind and Pearlmutter build on it (§2 and §5).
;;;
;;; Whatever this library hands out is sealed, and so has no slots: no walk can reach its workings.
(define-library (denote closures)
  (export map-closure lazy-map-closure name name? name=? substitute trace sandbox profile patch room)
  (import (scheme base) (scheme write) (denote closures primitive))
  (begin

    ;;; The graph of what a value holds

    ;; An object or a variable. `image` stands for it in the copy, and differs once it has `changed?`.
    (define-record-type node
      (make-node original image holders changed?)
      node?
      (original node-original)
      (image node-image set-node-image!)
      (holders node-holders set-node-holders!)
      (changed? node-changed? set-node-changed!))

    (define (cells-of x)
      (if (vector? x) x (%record-fields x)))

    (define (data? x)
      (or (pair? x) (cells-of x)))

    (define (has-slots? x)
      (memq (%procedure-kind x) '(closure continuation)))

    ;; Calls (meet part holder) on each part of a pair, vector or record.
    (define (for-each-part meet x holder)
      (cond ((pair? x)
             (meet (cdr x) holder)
             (meet (car x) holder))
            (else (vector-for-each (lambda (part) (meet part holder)) (cells-of x)))))

    ;; A slot is (name value mapped?). One that a lazy mapper has yet to see is never forced from here,
    ;; since that mapper may unfold a recursive procedure without end.
    (define slot-name car)
    (define slot-value cadr)
    (define (slot-mapped? slot) (car (cddr slot)))

    ;; Marks these nodes as changed, with all that hold them, and lists those that were not before.
    (define (spread-change! nodes)
      (let loop ((nodes nodes) (changed '()))
        (cond ((null? nodes) changed)
              ((node-changed? (car nodes)) (loop (cdr nodes) changed))
              (else
               (set-node-changed! (car nodes) #t)
               (loop (append (node-holders (car nodes)) (cdr nodes)) (cons (car nodes) changed))))))

    ;;; Rewriting

    ;; Returns a procedure that copies a value, with (replace x) for each x that is not `opened?`.
    ;; Each object is copied once over all its calls, and only if something in it changes. If `share?`,
    ;; the same holds of variables and closures; otherwise every closure is copied, with all its slots.
    (define (make-rewriter opened? replace share?)
      (define objects (%identity-table))
      (define copies (%identity-table))

      (define (image x)
        (let ((node (%identity-ref objects x #f)))
          (if node (node-image node) (replace x))))

      ;; Enters what `root` reaches for the first time, and returns the nodes that must be copied.
      (define (survey root)
        (define variables (%identity-table))
        (define all-variables '())
        (define unread '())
        (define changing '())

        (define (change! node)
          (when node (set! changing (cons node changing))))

        (define (hold! node holder)
          (when holder (set-node-holders! node (cons holder (node-holders node)))))

        (define (meet! x holder)
          (let ((known (%identity-ref objects x #f)))
            (cond (known (if (node-changed? known) (change! holder) (hold! known holder)))
                  ((opened? x)
                   (let ((node (make-node x x (if holder (list holder) '()) #f)))
                     (%identity-set! objects x node)
                     (set! unread (cons node unread))))
                  ((not (eqv? (replace x) x)) (change! holder)))))

        (define (variable-node name)
          (or (%identity-ref variables name #f)
              (let ((node (make-node name name '() #f)))
                (%identity-set! variables name node)
                (set! all-variables (cons node all-variables))
                node)))

        (define (meet-slots! procedure holder)
          (unless share? (change! holder))
          (for-each (lambda (slot)
                      (let ((variable (variable-node (slot-name slot))))
                        (hold! variable holder)
                        (if (slot-mapped? slot) (meet! (slot-value slot) variable) (change! variable))))
                    (%slots procedure)))

        (meet! root #f)
        (do () ((null? unread))
          (let* ((node (car unread)) (x (node-original node)))
            (set! unread (cdr unread))
            (if (procedure? x) (meet-slots! x node) (for-each-part meet! x node))))
        (let ((changed (spread-change! changing)))
          (when share?
            (for-each (lambda (node) (%identity-set! copies (node-original node) (not (node-changed? node))))
                      all-variables))
          changed))

      ;; Every copy exists before any is filled, so that cycles close.
      (define (allocate! node)
        (let ((x (node-original node)))
          (set-node-image! node (cond ((pair? x) (cons #f #f))
                                      ((vector? x) (vector-copy x))
                                      ((procedure? x) (lazy-map-closure rewrite-slot x copies))
                                      ((name? x) x)
                                      (else (%record-copy x))))))

      (define (fill! node)
        (let ((x (node-original node)) (copy (node-image node)))
          (cond ((pair? x)
                 (set-car! copy (image (car x)))
                 (set-cdr! copy (image (cdr x))))
                ((cells-of copy) => (lambda (cells) (vector-copy! cells 0 (vector-map image cells)))))))

      (define (rewrite x)
        (when (and (opened? x) (not (%identity-ref objects x #f)))
          (let ((changed (survey x)))
            (for-each allocate! changed)
            (for-each fill! changed)))
        (image x))

      (define (rewrite-slot name value)
        (rewrite value))

      rewrite)

    ;; `new` is left whole, so it may use `old`.
    (define (replacer new old share?)
      (make-rewriter (lambda (x) (and (or (data? x) (has-slots? x)) (not (eq? x old)) (not (eq? x new))))
                     (lambda (x) (if (eqv? x old) new x))
                     share?))

    (define (substitute new old x)
      ((replacer new old #f) x))

    (define (patch old new)
      (call/cc (lambda (k) (((replacer new old #t) k) (if #f #f)))))

    ;;; Watching calls

    ;; Calls `thunk` with a stand-in for each procedure that it reaches. A stand-in calls
    ;; (around procedure arguments proceed), where the thunk `proceed` makes the real call.
    (define (intercept around thunk)
      (define stand-ins (%identity-table))
      (define copies (%identity-table))

      ;; A variable that holds no procedure is shared, so that assignments to it outlast the thunk.
      (define (open procedure)
        (for-each (lambda (slot)
                    (let ((value (slot-value slot)))
                      (%identity-set! copies (slot-name slot) (and (slot-mapped? slot) (eqv? (wrap value) value)))))
                  (%slots procedure))
        (lazy-map-closure (lambda (name value) (wrap value)) procedure copies))

      ;; `enter` takes the arguments and the `proceed` of a call; `body` gives the procedure to apply.
      ;; The stand-in notes them, so that a tool which runs inside this one can add its own layer.
      (define (make-stand-in procedure enter body)
        (define opened #f)
        (define (opened-body)
          (unless opened
            ;; To call a continuation is to leave the thunk, and what follows is not watched.
            (set! opened (let ((x (body))) (if (eq? (%procedure-kind x) 'closure) (open x) x))))
          opened)
        (%seal (lambda arguments (enter arguments (lambda () (apply (opened-body) arguments))))
               procedure
               (vector procedure enter opened-body)))

      (define (stand-in-for x)
        (let* ((outer (%seal-note x))
               (procedure (if outer (vector-ref outer 0) x))
               (enter (lambda (arguments proceed) (around procedure arguments proceed))))
          (if outer
              (make-stand-in procedure
                             (lambda (arguments proceed)
                               (enter arguments (lambda () ((vector-ref outer 1) arguments proceed))))
                             (vector-ref outer 2))
              (make-stand-in procedure enter (lambda () x)))))

      (define (replace x)
        (cond ((not (memq (%procedure-kind x) '(closure continuation primitive))) x)
              ((%identity-ref stand-ins x #f))
              (else
               (let ((stand-in (stand-in-for x)))
                 (%identity-set! stand-ins x stand-in)
                 (%identity-set! stand-ins stand-in stand-in)
                 stand-in))))

      (define wrap (make-rewriter data? replace #t))

      ((wrap thunk)))

    ;; Calls (report results) when `thunk` returns. The frame that waits for that shows no workings.
    (define (on-return thunk report)
      (call-with-values thunk (%seal (lambda results (report results) (apply values results)))))

    (define (write-line x port)
      (write x port)
      (newline port))

    (define (check-procedure who x)
      (unless (procedure? x)
        (error (string-append who ": expected a procedure, got") x)))

    (define (trace thunk)
      (define port (current-output-port))
      (check-procedure "trace" thunk)
      (intercept (lambda (procedure arguments proceed)
                   (write-line (list +1 procedure arguments) port)
                   (on-return proceed (lambda (results) (write-line (cons -1 (cons procedure results)) port))))
                 thunk))

    (define (sandbox allowed? raise-exception thunk)
      (for-each (lambda (x) (check-procedure "sandbox" x)) (list allowed? raise-exception thunk))
      (intercept (lambda (procedure arguments proceed)
                   (if (allowed? procedure arguments) (proceed) (raise-exception)))
                 thunk))

    (define (profile thunk)
      (define entries (%identity-table))
      (define latest-first '())
      (define (entry-for procedure)
        (or (%identity-ref entries procedure #f)
            (let ((entry (cons procedure 0)))
              (%identity-set! entries procedure entry)
              (set! latest-first (cons entry latest-first))
              entry)))
      (define (count procedure arguments proceed)
        (let ((entry (entry-for procedure)))
          (set-cdr! entry (+ (cdr entry) 1))
          (proceed)))
      (check-procedure "profile" thunk)
      (on-return (lambda () (intercept count thunk))
                 (lambda (results) (write-line (reverse latest-first) (current-output-port)))))

    ;;; Measuring

    (define (measure root)
      (define seen (%identity-table))
      (define unread '())
      (define (meet! x holder)
        (when (and (or (data? x) (has-slots? x)) (not (%identity-ref seen x #f)))
          (%identity-set! seen x #t)
          (set! unread (cons x unread))))
      (meet! root #f)
      (let loop ((pairs 0) (slots 0))
        (if (null? unread)
            (list pairs slots)
            (let ((x (car unread)))
              (set! unread (cdr unread))
              (cond ((procedure? x)
                     (let ((own (%slots x)))
                       (for-each (lambda (slot) (meet! (slot-value slot) x)) own)
                       (loop pairs (+ slots (length own)))))
                    (else
                     (for-each-part meet! x x)
                     (loop (if (pair? x) (+ pairs 1) pairs) slots)))))))

    (define (room)
      (call/cc measure))

    (set! substitute (%seal substitute))
    (set! patch (%seal patch))
    (set! trace (%seal trace))
    (set! sandbox (%seal sandbox))
    (set! profile (%seal profile))
    (set! room (%seal room))))
