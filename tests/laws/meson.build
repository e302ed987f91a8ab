law_sources = files(
  'form_laws.cpp',
  'generator_test.cpp',
  'grammar.cpp',
  'main.cpp',
  'module_grammar.cpp',
  'module_graph.cpp',
  'module_laws.cpp',
  'module_routes.cpp',
  'module_text.cpp',
  'number_laws.cpp',
  'observe.cpp',
  'program_laws.cpp',
  'programs.cpp',
  'pure_grammar.cpp',
  'rename.cpp',
  'scheme_grammar.cpp',
  'shrink.cpp',
  'store_laws.cpp',
  'term.cpp',
  'text_laws.cpp',
)

laws = executable(
  'laws',
  law_sources,
  dependencies: [denote_dep, gtest, rapidcheck],
  override_options: quick_to_compile,
  build_by_default: false,
)
test('laws', laws, timeout: patience)
