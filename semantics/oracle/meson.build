sources += files(
  'checker.cpp',
  'conversions.cpp',
  'findings.cpp',
  'fingerprint.cpp',
  'group.cpp',
  'instrument.cpp',
  'judge.cpp',
  'mapping.cpp',
  'oracle.cpp',
  'orders.cpp',
  'outline.cpp',
  'procedures.cpp',
  'races.cpp',
  'traits.cpp',
)
subdir('generation')
