cold_folders += {'semantics/compat': [
  'modules.cpp',
  'presets.cpp',
  'splices.cpp',
  'valuations.cpp',
  'world.cpp',
]}

header_tree = custom_target(
  input: ['old_headers.txt', public_headers],
  output: ['denote', 'headers_changed.hpp'],
  depfile: 'denote.d',
  command: [find_program('lay_out_headers.py'), meson.project_source_root(), '@OUTPUT@', '@DEPFILE@', '@INPUT@'],
  install: true,
  install_dir: [get_option('includedir'), false],
)
# Ninja does not know that it makes the files in that folder. So whatever includes them also includes one that it knows.
installed_headers = declare_dependency(
  sources: header_tree,
  compile_args: [
    '-I' + meson.current_build_dir(),
    '-I' + header_tree[0].full_path(),
    '-includeheaders_changed.hpp',
  ],
)
