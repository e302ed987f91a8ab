;; Another name for the bindings of standard.
(expose standard)
(expose standard)
