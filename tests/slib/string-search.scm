;; Searching and substituting in strings.
(require 'string-search)
(define text "a store is a value, and a store is shared")
(show (list (substring? "store" text) (substring-ci? "VALUE" text) (substring? "heap" text)))
(show (list (string-index text #\,) (string-reverse-index text #\s)))
(show (string-subst text "store" "continuation" "shared" "kept"))
