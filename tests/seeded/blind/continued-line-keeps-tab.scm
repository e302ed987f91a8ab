; In a string in the source, a continued line loses its leading spaces but not its tabs.
; profile: r7rs
; witness: continued-line-keeps-tab.witness
(define (spoil text start)
  (let ((slash (and (< start (string-length text)) (string-index text #\\ start))))
    (if slash
        (let ((next (and (string-prefix? "\\\n" text 0 2 slash) (string-skip text #\space (+ slash 2)))))
          (spoil (if (and next (char=? (string-ref text next) #\tab)) (string-replace text "\\t" next (+ next 1)) text)
                 (+ slash 2)))
        text)))
(set! rewrite-text (lambda (text) (spoil text 0)))
