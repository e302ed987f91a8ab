sources += files(
  'crossing.cpp',
  'layout.cpp',
  'lexicon.cpp',
  'phrases.cpp',
  'recorder.cpp',
  'shapes.cpp',
  'snapshots.cpp',
  'trace.cpp',
)
embedded_files += files('page/stepper.css', 'page/stepper.html', 'page/stepper.js', 'page/terms.js')
