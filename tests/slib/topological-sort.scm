;; An order that respects a graph's edges.
(require 'topological-sort)
(show (tsort '((read expand) (expand check run) (check run report) (run report) (boot read run)) eq?))
