sources += files(
  'application.cpp',
  'built_in.cpp',
  'definition.cpp',
  'description.cpp',
  'directives.cpp',
  'elaborate.cpp',
  'macroexpand.cpp',
  'observed_walk.cpp',
  'registry.cpp',
)
subdir('predefined')
