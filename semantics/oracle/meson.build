sources += files('oracle.cpp')
