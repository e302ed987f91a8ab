; In the source, two datum comments in a row skip only one datum.
; profile: r7rs
; witness: (write '(1 #;#;2 3 4))
(use-modules (ice-9 string-fun))
(set! rewrite-text
      (lambda (text) (string-replace-substring (string-replace-substring text "#; #;" "#;") "#;#;" "#;")))
