sources += files(
  'e.cpp',
  'e_prime.cpp',
  'eval_cm.cpp',
  'freezer.cpp',
  'loading.cpp',
  'meaning.cpp',
  'pure_language.cpp',
  'text.cpp',
  'variables.cpp',
)
