// `define-record-type` (R7RS §5.5).
#include <unordered_map>

#include "semantics/expander/policy.hpp"
#include "semantics/expander/syntax.hpp"

namespace denote {

namespace {

// Gives each field a symbol of its own, since a macro can make two fields with one spelling.
class Fields {
 public:
  Fields(const Use& use, std::span<const Value> identifiers) : use_(use) {
    use.require_distinct(identifiers);
    std::unordered_map<std::uint32_t, std::uint32_t> spellings;
    for (const Value& identifier : identifiers) {
      Id name = identifier.symbol_name().value();
      while (spellings[name.index()]++ > 0) {
        name = Id(std::string(name.spelling()) + "." + std::to_string(spellings[name.index()]));
      }
      names_.emplace(key_of(identifier), name);
    }
  }

  [[nodiscard]] std::vector<Value> names(std::span<const Value> identifiers) const {
    std::vector<Value> found;
    for (const Value& identifier : identifiers) {
      const auto name = names_.find(key_of(identifier));
      if (name == names_.end()) use_.fail("the record has no field", identifier);
      found.emplace_back(Symbol{name->second});
    }
    return found;
  }

 private:
  const Use& use_;
  std::unordered_map<std::uint64_t, Id> names_;
};

Value define_record_type(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(3));
  std::vector<std::vector<Value>> specs;
  std::vector<Value> identifiers;
  for (const Value& spec : std::span(operands).subspan(3)) {
    identifiers.push_back(specs.emplace_back(use.elements(spec, between(2, 3))).front());
  }
  const Fields fields(use, identifiers);
  const auto quoted = [&](const Value& datum) { return use({"quote", datum}); };

  // The constructor may have the type's name, so the procedures know the type by another.
  const Value type = use.temporary(use.identifier(operands[0]));
  std::vector<Value> definitions{
      use({"define", type, use({"%record-type", quoted(operands[0]), quoted(use({fields.names(identifiers)}))})})};
  const auto define = [&](const Value& name, const char* maker, std::span<const Value> details) {
    definitions.push_back(use({"define", use.identifier(name), use({maker, type, quoted(name), details})}));
  };

  const std::vector<Value> constructor = use.elements(operands[1], at_least(1));
  const std::span<const Value> initialised = std::span(constructor).subspan(1);
  use.require_distinct(initialised);
  if (key_of(use.identifier(constructor[0])) != key_of(operands[0]))
    definitions.push_back(use({"define", operands[0], type}));
  define(constructor[0], "%record-constructor", std::array{quoted(use({fields.names(initialised)}))});
  define(operands[2], "%record-predicate", {});
  for (const std::vector<Value>& spec : specs) {
    const std::array field{quoted(fields.names(std::span(spec).first(1)).front())};
    define(spec[1], "%record-accessor", field);
    if (spec.size() == 3) define(spec[2], "%record-modifier", field);
  }
  policy_of(use).defines_record(use, std::array{operands[0], constructor[0], operands[2]}, specs);
  return use({"begin", definitions});
}

constexpr StandardKeyword record_rows[] = {
    {"define-record-type", Library::base, Syntax::Role::any_form,
     "(define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)", define_record_type},
};

}  // namespace

StandardKeywords record_keywords() { return record_rows; }

}  // namespace denote
