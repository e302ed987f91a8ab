sources += files(
  'crossings.cpp',
  'machine.cpp',
  'scopes.cpp',
  'stage.cpp',
  'survey.cpp',
)
