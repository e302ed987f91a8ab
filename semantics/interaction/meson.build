sources += files('binders.cpp', 'hints.cpp', 'listener.cpp', 'vocabulary.cpp')
