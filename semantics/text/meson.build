sources += files(
  'atoms.cpp',
  'diagnostic.cpp',
  'labels.cpp',
  'lexicon.cpp',
  'pretty.cpp',
  'printer.cpp',
  'reader.cpp',
  'scanner.cpp',
  'sources.cpp',
  'unicode.cpp',
  'unparser.cpp',
)
