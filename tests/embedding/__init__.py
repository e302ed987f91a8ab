"""The tests of libdenote.so, and of the examples that use it."""
