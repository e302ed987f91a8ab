project(
  'denote',
  'cpp',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'optimization=2', 'warning_level=2'],
)

cpp = meson.get_compiler('cpp')
# Only CMake can look range-v3 up. Without it, the headers must be where the compiler finds them.
range_v3 = dependency('range-v3', include_type: 'system', required: false)
cpp.has_header('range/v3/version.hpp', dependencies: range_v3, required: true)
dependencies = [
  dependency('boost', version: '>=1.74'),
  range_v3,
  dependency('fmt'),
  dependency('gmpxx'),
  cpp.find_library('unistring', has_headers: ['unictype.h']),
]

sources = []
subdir('domains')
subdir('valuations')
subdir('semantics')

library = static_library('denote', sources, dependencies: dependencies, install: true)
denote_dep = declare_dependency(
  link_with: library,
  include_directories: include_directories('.'),
  dependencies: dependencies,
)

denote_exe = executable(
  'denote',
  cli_sources,
  cpp_args: '-DDENOTE_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [
    denote_dep,
    dependency('CLI11', include_type: 'system'),
    dependency('nlohmann_json'),
    cpp.find_library('edit', has_headers: ['histedit.h']),
  ],
  install: true,
)

meson.override_dependency('denote', denote_dep)
meson.override_find_program('denote', denote_exe)

find_headers = ['find', 'domains', 'valuations', 'semantics', '-name', '*.hpp', '-not', '-path', 'semantics/cli/*']
install_headers(run_command(find_headers, check: true).stdout().split(), subdir: 'denote', preserve_path: true)
# Given the library itself, Meson would add -isystem/usr/include, which breaks libstdc++'s headers.
import('pkgconfig').generate(
  name: 'denote',
  libraries: ['-L${libdir}', '-ldenote', '-lunistring'],
  requires: ['fmt', 'gmpxx'],
  description: 'An executable denotational semantics of Lisp with modules and macros',
  subdirs: 'denote',
)
custom_target(
  output: 'denote.1',
  command: [find_program('semantics/cli/manual.py'), denote_exe, '@OUTPUT@'],
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

subdir('tests')
if rapidcheck.found()
  subdir('examples/cpp')
endif
