toy = executable(
  'toy',
  files('main.cpp', 'toy.cpp'),
  dependencies: [denote_dep, rapidcheck],
  override_options: ['optimization=0', 'debug=false'],
  build_by_default: false,
)
test('cpp-example', toy, env: {'RC_PARAMS': 'seed=1 max_success=300'}, timeout: 1800)
