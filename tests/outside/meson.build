project('outside', 'cpp', default_options: ['cpp_std=c++20', 'buildtype=release'])
executable('outside', 'main.cpp', dependencies: dependency('denote'))
