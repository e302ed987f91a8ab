sources += files(
  'driver.cpp',
  'dynamic.cpp',
  'forms.cpp',
)
