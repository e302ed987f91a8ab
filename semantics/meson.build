embedded_files = []
sources += files('expansion.cpp', 'program.cpp', 'script.cpp', 'world.cpp')
subdir('cli')
subdir('closures')
subdir('host')
subdir('interaction')
subdir('libraries')
subdir('modules')
subdir('numbers')
subdir('oracle')
subdir('primitives')
subdir('runtime')
subdir('text')
subdir('tower')
subdir('workbench')

sources += custom_target(
  input: embedded_files,
  output: 'embedded.cpp',
  command: [find_program('embed.py'), '@OUTPUT@', '@INPUT@'],
)
