project(
  'denote',
  'cpp',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'optimization=2', 'warning_level=2'],
)

cpp = meson.get_compiler('cpp')
dependencies = [
  dependency('boost', version: '>=1.74'),
  dependency('range-v3', include_type: 'system'),
  dependency('fmt'),
  dependency('gmpxx'),
  cpp.find_library('unistring', has_headers: ['unictype.h']),
]

sources = []
subdir('domains')
subdir('valuations')
subdir('semantics')

library = static_library('denote', sources, dependencies: dependencies)
denote_dep = declare_dependency(
  link_with: library,
  include_directories: include_directories('.'),
  dependencies: dependencies,
)

denote_exe = executable(
  'denote',
  cli_sources,
  cpp_args: '-DDENOTE_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [denote_dep, dependency('CLI11', include_type: 'system'), dependency('nlohmann_json')],
  install: true,
)

subdir('tests')
if rapidcheck.found()
  subdir('examples/cpp')
endif
