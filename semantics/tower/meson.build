sources += files(
  'evaluation.cpp',
  'pure_scheme.cpp',
  'readable.cpp',
  'standard_procedures.cpp',
  'tower.cpp',
)
subdir('standard')
