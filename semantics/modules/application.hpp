// A program of the module language: definitions, and then at most one `start-module` (§2.5).
#pragma once

#include "domains/list.hpp"
#include "semantics/runtime/state.hpp"

namespace denote {

struct Application : Object {
  static constexpr Kind kind{"application"};
  Application(List<Id> defined, std::optional<Value> entry)
      : Object(kind), modules(std::move(defined)), start(std::move(entry)) {}
  void trace(Tracer& tracer) const override { tracer(modules, start); }

  List<Id> modules;            // those of the text, last first
  std::optional<Value> start;  // the `start-module` form, checked
};

// Defines the modules of `text`, and gives κ the Application. `on_definition`, if it is a
// procedure, is called with the Expanded of each.
Answer define_application(Ref<Bytes> text, Value on_definition, State& state, const Cont& kappa);

// Loads the module that the application starts from, and calls its entry point.
Answer start_application(const Application& application, State& state, const Cont& kappa);

}  // namespace denote
