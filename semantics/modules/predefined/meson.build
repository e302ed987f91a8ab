embedded_files += files(
  'library.lisp',
)
