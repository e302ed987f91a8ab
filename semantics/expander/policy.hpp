// The one seam between the standard engine and the oracle. This class is the identity. A program that is being judged
// gets the one in judging.cpp, which reports what R7RS leaves open and adds the checks that need a run.
#pragma once

#include "semantics/expander/syntax.hpp"

namespace denote {

// An identifier that had to be known, to tell what a form is. If it is no keyword, it is a literal of a macro.
struct Premise {
  Value identifier;
  Scope scope;
  Ref<Syntax> keyword;
  void trace(Tracer& tracer) const { tracer(identifier, scope, keyword); }
};

// By the index of their names.
using Premises = IntMap<List<Premise>>;

class Policy {
 public:
  // R7RS calls `part`, of the form in `context`, an error.
  virtual void tolerate(const Context& /*context*/, const Value& /*part*/, std::string_view /*section*/,
                        std::string_view /*message*/, View /*view*/) const {}
  // R7RS leaves open what the form in `context` does.
  virtual void leave_open(const Context& /*context*/, std::string_view /*section*/, std::string_view /*message*/,
                          View /*view*/) const {}

  virtual void uses_keyword(const Use& /*use*/) const {}
  virtual void uses_variable(const Value& /*identifier*/, const Resolution& /*variable*/, const Context& /*context*/,
                             bool /*is_assigned*/, View /*view*/) const {}
  // The data of all the clauses of a `case`, and a record type's own names and field specifications.
  virtual void chooses_among(const Use& /*use*/, std::span<const Value> /*lists*/) const {}
  virtual void defines_record(const Use& /*use*/, std::span<const Value> /*names*/,
                              std::span<const std::vector<Value>> /*specs*/) const {}
  // A part of a template that is no unquotation.
  virtual void quotes(const Use& /*use*/, const Value& /*part*/) const {}

  // These four follow the scan of a body or a top-level form. The meaning of `form` rests on `keyword`.
  [[nodiscard]] virtual Premises relying_on(Premises premises, const Value& /*form*/, const Syntax& /*keyword*/,
                                            const Context& /*context*/, View /*view*/) const {
    return premises;
  }
  virtual void defines_globally(const Definition& /*definition*/, const Context& /*context*/, State& /*state*/) const {}
  virtual void has_defined(const Value& /*identifier*/, const Premises& /*premises*/, const Context& /*context*/,
                           View /*view*/) const {}
  // The scope of a form that stands before the definitions of the first `count` keywords.
  [[nodiscard]] virtual Scope ahead_of(const List<Value>& /*keywords*/, std::size_t /*count*/, Scope scope,
                                       Heap /*heap*/) const {
    return scope;
  }

  // Each of the rest gives what the engine is to emit. κ takes the code of an assignment.
  [[nodiscard]] virtual Cont assigning(const Value& /*variable*/, Origin /*site*/, const Cont& kappa) const {
    return kappa;
  }
  // Of `letrec*` or of an internal definition.
  [[nodiscard]] virtual Value initialising(Use& /*use*/, const Value& init) const { return init; }
  // The body of `when` or `unless`, whose values R7RS does not promise.
  [[nodiscard]] virtual Value dropping(Use& /*use*/, const Value& body) const { return body; }
  // What `parameterize` is to bind.
  [[nodiscard]] virtual Value parameter(Use& /*use*/, const Value& expression) const { return expression; }
  // In a quasiquotation: a splice that nothing copies, and `cons`, `append` or `list->vector`.
  [[nodiscard]] virtual Value splicing_last(Use& /*use*/, const Value& expression) const { return expression; }
  [[nodiscard]] virtual Value builder(std::string_view name) const { return standard(name); }
  // Whether the unquoted expressions must be able to run in any order.
  [[nodiscard]] virtual bool hoists_unquotations() const { return false; }

 protected:
  ~Policy() = default;
};

[[nodiscard]] const Policy& judging_policy();
// The identity, unless `context` is of level 0 in a program that is being judged.
[[nodiscard]] const Policy& policy_of(const Context& context, View view);
[[nodiscard]] inline const Policy& policy_of(const Use& use) { return policy_of(use.context, use.heap); }

// The helpers that judged code calls.
[[nodiscard]] Primitives judging_primitives();

// Whether `context` is in a `scheme-report-environment` or a `null-environment`, which may or may not be immutable.
[[nodiscard]] bool is_in_report_environment(const Context& context);

}  // namespace denote
