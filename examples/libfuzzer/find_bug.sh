#!/usr/bin/env bash
# Builds FOLDER/fuzz-toy, fuzzes until the toy goes wrong, shrinks the input, and prints its program.
# The options tell Clang where <denote.h> and libdenote.so are, if they are not installed.
set -euo pipefail

here=$(dirname "${BASH_SOURCE[0]}")
folder=${1:?usage: find_bug.sh FOLDER [CLANG-OPTION...]}
shift
mkdir -p "$folder"
rm -f "$folder/found"

# Only the toy is instrumented, so only its coverage guides the search.
clang++ -std=c++20 -fsanitize=fuzzer-no-link -c "$here/../cpp/toy.cpp" -o "$folder/toy.o"
clang++ -std=c++20 -Qunused-arguments "$@" -c "$here/fuzz_toy.cpp" -o "$folder/fuzz_toy.o"
clang++ -fsanitize=fuzzer "$folder/toy.o" "$folder/fuzz_toy.o" "$@" -ldenote -o "$folder/fuzz-toy"

# What the toy compares never stands in the input, so libFuzzer should not copy it there.
fuzz() { "$folder/fuzz-toy" -seed=1 -use_cmp=0 "$@"; }

if fuzz -runs=50000 -max_len=32 -len_control=0 -exact_artifact_path="$folder/found" 2>"$folder/fuzz.log"; then
  tail -n 1 "$folder/fuzz.log"
  exit 0
fi
cp "$folder/found" "$folder/shrunk"
fuzz -minimize_crash=1 -runs=300 -exact_artifact_path="$folder/shrunk" "$folder/found" >"$folder/shrink.log" 2>&1
fuzz "$folder/shrunk" 2>&1 | sed -n '/^Running:/,/^==/{//!p}' || true
exit 1
