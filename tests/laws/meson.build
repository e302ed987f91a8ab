law_sources = files(
  'closure_laws.cpp',
  'form_laws.cpp',
  'functional_grammar.cpp',
  'generator_test.cpp',
  'main.cpp',
  'module_laws.cpp',
  'module_routes.cpp',
  'number_laws.cpp',
  'observe.cpp',
  'oracle_laws.cpp',
  'program_laws.cpp',
  'programs.cpp',
  'pure_grammar.cpp',
  'rename.cpp',
  'scheme_grammar.cpp',
  'staged_laws.cpp',
  'store_laws.cpp',
  'text_laws.cpp',
  'tower_driver.cpp',
  'tower_laws.cpp',
  'tower_model.cpp',
  'tower_twins.cpp',
)

laws = executable(
  'laws',
  law_sources,
  dependencies: [denote_dep, gtest, rapidcheck],
  override_options: quick_to_compile,
  build_by_default: false,
)
test('laws', laws, timeout: patience)
