law_sources = files(
  'main.cpp',
  'number_laws.cpp',
)

laws = executable(
  'laws',
  law_sources,
  dependencies: [denote_dep, gtest, rapidcheck],
  override_options: quick_to_compile,
  build_by_default: false,
)
test('laws', laws, timeout: patience)
