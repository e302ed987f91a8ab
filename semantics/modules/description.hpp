// Telling what a defined module is: its pure text, its interface, and what it needs at run time.
#pragma once

#include "domains/heap.hpp"
#include "domains/mod_env.hpp"
#include "semantics/modules/application.hpp"

namespace denote {

// Specifications that give the module's imports, less the local ones, and its exports.
[[nodiscard]] Value import_specification(const Module& module, const ModEnv& mu, Heap heap);
[[nodiscard]] Value export_specification(const Module& module, Heap heap);

// The modules that running `root` may load, each after those it needs (§2.8's selective linking).
[[nodiscard]] std::vector<Id> linked_modules(Id root, const ModEnv& mu);

// Where an application starts, and its `linked_modules`.
struct Linkage {
  Id module;
  Id entry;
  std::vector<Id> needs;
  [[nodiscard]] bool loads_dynamically() const;
};

// Nothing if the application has no `start-module`.
[[nodiscard]] std::optional<Linkage> linkage_of(const Application& application, const ModEnv& mu, View view);

}  // namespace denote
