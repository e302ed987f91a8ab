sources += files(
  'primitive.cpp',
)
subdir('io')
subdir('numbers')
