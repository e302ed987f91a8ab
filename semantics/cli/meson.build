cli_sources = files(
  'command.cpp',
  'convert.cpp',
  'gen.cpp',
  'invocation.cpp',
  'json.cpp',
  'main.cpp',
  'modules.cpp',
  'run.cpp',
)
