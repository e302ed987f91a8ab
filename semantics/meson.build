embedded_files = []

subdir('numbers')
subdir('text')
subdir('host')
subdir('process')
subdir('runtime')
subdir('primitives')
subdir('driver')
subdir('closures')
subdir('tower')
subdir('expander')
subdir('modules')
subdir('libraries')
subdir('functional')
subdir('program')
subdir('oracle')
subdir('generators')
subdir('differential')
subdir('workbench')
subdir('interaction')
subdir('protocol')
subdir('api')
subdir('compat')
subdir('cli')

embedded = custom_target(
  input: embedded_files,
  output: 'embedded.cpp',
  command: [find_program('base/embed.py'), '@OUTPUT@', '@INPUT@'],
)
