cold_folders += {'semantics/process': [
  'command_line.cpp',
  'descriptor.cpp',
  'forked_task.cpp',
  'guardian.cpp',
  'process.cpp',
  'whole_file.cpp',
]}
