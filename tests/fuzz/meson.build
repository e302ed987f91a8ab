# Only what reading and writing need, so that the instrumented build is short.
fuzzed_sources = files('reader_fuzzer.cpp')
foreach folder, names : {
  'domains': ['datum', 'error', 'free_space', 'heap', 'id', 'memory', 'node', 'store', 'tracer', 'value'],
  'semantics/numbers': [
    'arithmetic', 'format', 'integers', 'number', 'parse', 'powers', 'representation', 'transcendental',
  ],
  'semantics/text': [
    'atoms', 'diagnostic', 'labels', 'lexicon', 'printer', 'reader', 'scanner', 'sources', 'unicode', 'unparser',
  ],
}
  foreach name : names
    fuzzed_sources += files('../..' / folder / name + '.cpp')
  endforeach
endforeach

instrumentation = ['-fsanitize=fuzzer,address,undefined', '-fno-sanitize-recover=all']
executable(
  'fuzz-reader',
  fuzzed_sources,
  cpp_args: instrumentation + ['-DDENOTE_UNPOOLED', '-gline-tables-only'],
  link_args: instrumentation,
  include_directories: include_directories('../..'),
  dependencies: dependencies,
  override_options: ['optimization=1'],
  build_by_default: false,
)
