sources += files(
  'input.cpp',
  'output.cpp',
  'port.cpp',
  'ports.cpp',
  'reading.cpp',
  'system.cpp',
  'table.cpp',
)
