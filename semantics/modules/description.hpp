// Telling what a defined module is: its pure text, its interface, and what it needs at run time.
#pragma once

#include "domains/heap.hpp"
#include "domains/mod_env.hpp"

namespace denote {

// Specifications that give the module's imports, less the local ones, and its exports.
[[nodiscard]] Value import_specification(const Module& module, const ModEnv& mu, Heap heap);
[[nodiscard]] Value export_specification(const Module& module, Heap heap);

// The modules that running `root` may load, each after those it needs (§2.8's selective linking).
[[nodiscard]] std::vector<Id> linked_modules(Id root, const ModEnv& mu);

}  // namespace denote
