sources += files(
  'dynamic.cpp',
)
