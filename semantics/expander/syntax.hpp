// Keywords: what they are, and what their code is given.
#pragma once

#include <initializer_list>

#include "semantics/expander/context.hpp"
#include "semantics/primitives/core/primitive.hpp"

namespace denote {

class Use;

// What a keyword denotes. In a form, one stands for a keyword that nothing can shadow.
class Syntax : public Object {
 public:
  static constexpr Kind kind{"syntax"};

  // What `apply` gives its continuation.
  enum class Role : std::uint8_t {
    core,           // pure code
    expression,     // an expression, to be expanded again
    any_form,       // a form, perhaps a definition, to be expanded again
    rules,          // likewise, from the user's `syntax-rules`
    abbreviation,   // likewise, from running the user's code
    group,          // a Group
    binding_group,  // a Group, perhaps after running the user's code
    definition,     // a Definition
  };

  // `shape` is how a use should look, for messages.
  Syntax(Id name, Role role, std::string_view shape = {}) : Object(kind), name_(name), role_(role), shape_(shape) {}

  [[nodiscard]] Id name() const { return name_; }
  [[nodiscard]] Role role() const { return role_; }
  [[nodiscard]] std::string_view shape() const { return shape_; }
  [[nodiscard]] std::optional<Id> symbol_name() const override { return name_; }
  [[nodiscard]] bool runs_user_code() const { return role_ == Role::abbreviation || role_ == Role::binding_group; }

  // Those of a `syntax-rules` macro, by name.
  [[nodiscard]] virtual bool has_literals() const { return false; }
  [[nodiscard]] virtual bool is_literal(Id /*name*/) const { return false; }

  // Where the keyword may stand in a use: at its head, or also alone, or also as what `set!` assigns.
  enum class Reach : std::uint8_t { head, alone, assigned };
  [[nodiscard]] virtual Reach reach() const { return Reach::head; }

  virtual Answer apply(Use& use, State& state, const Cont& kappa) const = 0;

 private:
  Id name_;
  Role role_;
  std::string_view shape_;
};

// An identifier that a standard keyword made up, and that no program has spelled.
struct Temporary : Alias {
  using Alias::Alias;
};

// Forms that take the place of one, as those of `begin` do.
struct Group : Object {
  static constexpr Kind kind{"group"};
  Group(std::vector<Value> members, Scope where, bool may_define = false)
      : Object(kind), forms(std::move(members)), scope(std::move(where)), is_body(may_define) {}
  void trace(Tracer& tracer) const override { tracer(forms, scope); }

  std::vector<Value> forms;
  Scope scope;
  bool is_body;  // where an expression is needed, it may still have definitions of its own
};

// Of a keyword if `meaning` is a Syntax, and otherwise of a variable with that expression.
struct Definition : Object {
  static constexpr Kind kind{"definition"};
  Definition(Value name, Value what, bool of_keyword)
      : Object(kind), identifier(std::move(name)), meaning(std::move(what)), is_syntax(of_keyword) {}
  void trace(Tracer& tracer) const override { tracer(identifier, meaning); }

  Value identifier;
  Value meaning;
  bool is_syntax;
};

// The Syntax that `head` is or denotes, or null.
[[nodiscard]] Ref<Syntax> keyword_of(const Value& head, const Scope& scope, View view);

// A standard keyword or procedure, whatever the program has done with its name.
[[nodiscard]] Value standard(std::string_view name);

// A part of a form being built: a value, values to splice in, or a name for `standard`.
class Piece {
 public:
  Piece(Value value) : one_(std::move(value)) {}
  template <Immediate T>
  Piece(T value) : one_(value) {}
  Piece(const char* name) : one_(standard(name)) {}
  Piece(std::span<const Value> values) : many_(values), is_splice_(true) {}
  Piece(const std::vector<Value>& values) : Piece(std::span(values)) {}

  [[nodiscard]] std::span<const Value> values() const { return is_splice_ ? many_ : std::span(&one_, 1); }

 private:
  Value one_;
  std::span<const Value> many_;
  bool is_splice_ = false;
};

// One use of a keyword. Whatever checks its input throws a syntax error.
class Use {
 public:
  Use(const Value& whole, const Syntax& keyword, const Context& around, Heap store)
      : form(whole), syntax(keyword), context(around), heap(store) {}

  const Value& form;
  const Syntax& syntax;
  const Context& context;
  Heap heap;

  [[nodiscard]] std::vector<Value> operands(Arity arity) const { return elements(heap.cdr(form), arity); }
  [[nodiscard]] std::vector<Value> elements(const Value& list, Arity arity = at_least(0)) const;
  [[nodiscard]] const Value& identifier(const Value& part) const;
  // The identifiers of a lambda list, the dotted one last.
  [[nodiscard]] std::vector<Value> formals(const Value& list) const;
  void require_distinct(std::span<const Value> identifiers) const;
  // Whether `part` is an identifier that denotes the standard keyword `name`.
  [[nodiscard]] bool means(const Value& part, std::string_view name) const;

  [[noreturn]] void fail(std::string_view message, const Value& culprit) const;
  [[noreturn]] void malformed(const Value& part) const;

  // A list that has this use's origin.
  [[nodiscard]] Value operator()(std::initializer_list<Piece> pieces, Value tail = Nil{});
  // An identifier that no other is, spelled like `like`.
  [[nodiscard]] Value temporary(const Value& like);
  [[nodiscard]] Value temporary(std::string_view spelling) { return temporary(Symbol{Id(spelling)}); }
  [[nodiscard]] Value unspecified() { return (*this)({"if", Boolean{false}, Boolean{false}}); }
};

// A row of the table of standard keywords. One whose name starts with % has no name in programs.
struct StandardKeyword {
  using Rewrite = Value (*)(Use& use);
  using Control = Answer (*)(Use& use, State& state, const Cont& kappa);

  std::string_view name;
  Library libraries;
  Syntax::Role role;
  std::string_view shape;
  boost::variant2::variant<Rewrite, Control> code;
};

using StandardKeywords = std::span<const StandardKeyword>;

[[nodiscard]] StandardKeywords core_keywords();
[[nodiscard]] StandardKeywords macro_keywords();
[[nodiscard]] StandardKeywords binding_keywords();
[[nodiscard]] StandardKeywords conditional_keywords();
[[nodiscard]] StandardKeywords control_keywords();
[[nodiscard]] StandardKeywords quasiquotation_keywords();
[[nodiscard]] StandardKeywords record_keywords();
[[nodiscard]] StandardKeywords abbreviation_keywords();
[[nodiscard]] StandardKeywords syntax_case_keywords();
// Those, and the keywords of the folders above this one. program/tables.cpp defines it.
[[nodiscard]] std::vector<StandardKeywords> keyword_tables();

// The code of an auxiliary keyword such as `else`, which is an error wherever it is expanded.
[[noreturn]] Value out_of_place(Use& use);

}  // namespace denote
