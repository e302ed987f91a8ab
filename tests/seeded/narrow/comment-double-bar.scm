; In the source, a block comment does not end at `|#` if another bar comes just before.
; profile: r7rs
; witness: (write '(1 #| a ||# 2 #| b |# 3))
(use-modules (ice-9 string-fun))
(set! rewrite-text (lambda (text) (string-replace-substring text "||#" "|| ")))
