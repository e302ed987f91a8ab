unit_sources = files(
  'diagnostic_test.cpp',
  'collector_test.cpp',
  'datum_test.cpp',
  'differential_test.cpp',
  'environment_test.cpp',
  'free_variables_test.cpp',
  'generation_test.cpp',
  'libraries_test.cpp',
  'oracle_test.cpp',
  'printer_test.cpp',
  'reader_test.cpp',
  'procedures_test.cpp',
  'store_test.cpp',
  'number_notation_test.cpp',
  'number_table_test.cpp',
)

unit_tests = executable(
  'unit-tests',
  unit_sources,
  dependencies: [denote_dep, gtest_main],
  override_options: quick_to_compile,
  build_by_default: false,
)
test('unit', unit_tests, workdir: meson.project_source_root() / 'tests', timeout: patience)
