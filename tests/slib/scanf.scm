;; Reading by C's conversions.
(require 'scanf)
(show (scanf-read-list "%d %x %s %c" "-12 ff word q"))
(show (scanf-read-list "%3d%[a-c]=%o" "12345"))
(show (scanf-read-list "%[a-z]=%d,%*d,%d" "width=80,0,24"))
