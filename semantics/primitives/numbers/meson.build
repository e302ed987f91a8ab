sources += files(
  'arithmetic.cpp',
  'conversions.cpp',
  'functions.cpp',
  'integers.cpp',
  'predicates.cpp',
  'table.cpp',
)
