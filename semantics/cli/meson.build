cli_sources = files(
  'command.cpp',
  'invocation.cpp',
  'main.cpp',
  'run.cpp',
)
