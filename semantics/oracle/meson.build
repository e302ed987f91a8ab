sources += files('oracle.cpp')
subdir('generation')
