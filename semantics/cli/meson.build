cli_sources = files(
  'check.cpp',
  'command.cpp',
  'convert.cpp',
  'gen.cpp',
  'invocation.cpp',
  'json.cpp',
  'main.cpp',
  'modules.cpp',
  'run.cpp',
  'serve.cpp',
)
