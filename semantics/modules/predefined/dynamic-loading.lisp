;;; Loading by a computed name (§2.7). An application that does not link this module loads only what it names.
(defmodule dynamic-loading (only (dynamic-load-module) (expose %kernel)) (dynamic-load-module))
