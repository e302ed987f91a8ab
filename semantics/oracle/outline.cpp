#include "semantics/oracle/outline.hpp"

#include <unordered_set>

#include "semantics/tower/standard_procedures.hpp"

namespace denote::oracle {

namespace {

using Kind = Expression::Kind;

class Outliner {
 public:
  explicit Outliner(Heap heap) : heap_(heap) {}

  std::vector<Expression> outline(const Value& pure, Origin near) && {
    for (pending_.push_back({pure, near, std::nullopt}); !pending_.empty();) {
      const Pending next = std::move(pending_.back());
      pending_.pop_back();
      // An engine of the program's own may give a cyclic form.
      memory::require(expressions_.size() + pending_.size(), 2 * sizeof(Expression));
      if (next.parent) expressions_[*next.parent].parts.push_back(expressions_.size());
      const Origin origin = next.source.origin().or_else(next.near);
      Expression expression{Kind::malformed, with_flat_template(next.source, origin), origin};
      const std::vector<Value> parts = take_apart(expression);
      for (auto part = parts.rbegin(); part != parts.rend(); ++part)
        pending_.push_back({*part, origin, expressions_.size()});
      expressions_.push_back(std::move(expression));
    }
    return std::move(expressions_);
  }

 private:
  struct Pending {
    Value source;
    Origin near;
    std::optional<std::size_t> parent;
  };

  // Sets the kind and the target, and gives the parts.
  std::vector<Value> take_apart(Expression& expression) {
    if (!expression.source.is<Pair>()) {
      expression.kind = expression.source.symbol_name() ? Kind::variable : Kind::constant;
      return {};
    }
    std::vector<Value> all = heap_.elements(expression.source).value_or(std::vector<Value>());
    if (all.empty()) return {};
    const std::optional<Id> head = all.front().symbol_name();
    const auto as = [&](Kind kind, bool is_well_formed, std::ptrdiff_t skipped) {
      if (!is_well_formed) return std::vector<Value>();
      expression.kind = kind;
      if (skipped == 2) expression.target = all[1];
      all.erase(all.begin(), all.begin() + skipped);
      return std::move(all);
    };
    if (head == heads().define.id && all.size() > 2 && all[1].is<Pair>()) {
      const std::array<Value, 2> front{heads().lambda, heap_.cdr(all[1])};
      all = {all[0], heap_.car(all[1]), heap_.list(front, heap_.cddr(expression.source), expression.origin)};
    }
    const bool names_a_variable = all.size() == 3 && all[1].symbol_name();
    if (head == heads().quote.id) return as(Kind::constant, all.size() == 2, 2);
    if (head == heads().if_.id) return as(Kind::if_, all.size() == 3 || all.size() == 4, 1);
    if (head == heads().set.id) return as(Kind::set, names_a_variable, 2);
    if (head == heads().define.id) return as(Kind::define, names_a_variable, 2);
    if (head == heads().begin.id) return as(Kind::begin, true, 1);
    if (head == heads().lambda.id) return as(Kind::lambda, all.size() > 2, 2);
    return as(Kind::call, true, 0);
  }

  // A name that the engine put in has the origin of its form. One from the program's text has its own.
  [[nodiscard]] bool builds_a_template(const Value& form) const {
    static const Id cons = Id::qualified(standard_module(), Id("cons"));
    static const Id append = Id::qualified(standard_module(), Id("append"));
    static const Id to_vector = Id::qualified(standard_module(), Id("list->vector"));
    if (!form.is<Pair>()) return false;
    const Value head = heap_.car(form);
    return (head.is_symbol(cons) || head.is_symbol(append) || head.is_symbol(to_vector)) &&
           head.origin().to_bits() == form.origin().to_bits();
  }

  // (cons a (cons b c)) could not run b, a, c; ((lambda (x y z) (cons x (cons y z))) a b c) can.
  Value with_flat_template(const Value& form, Origin origin) {
    if (!builds_a_template(form) || flattened_.contains(form.as<Pair>().car().index())) return form;
    std::vector<Location> holes;
    for (std::vector<Value> rests{heap_.cdr(form)}; !rests.empty();) {
      if (!rests.back().is<Pair>()) {
        rests.pop_back();
        continue;
      }
      const Location cell = std::exchange(rests.back(), heap_.cdr(rests.back())).as<Pair>().car();
      const Value operand = heap_(cell);
      if (builds_a_template(operand) && flattened_.insert(operand.as<Pair>().car().index()).second) {
        rests.push_back(heap_.cdr(operand));
      } else if (operand.is<Pair>() ? !heap_.car(operand).is_symbol(heads().quote.id) : operand.is<Symbol>()) {
        holes.push_back(cell);
      }
    }
    flattened_.insert(form.as<Pair>().car().index());
    if (holes.size() < 3) return form;
    static const Id unquoted("unquoted expression");
    std::vector<Value> variables;
    std::vector<Value> call{Nil{}};
    for (const Location hole : holes) {
      call.push_back(heap_(hole));
      heap_.set(hole, variables.emplace_back(Symbol{unquoted.marked(Id::Mark::local, variables.size() + 1)}));
    }
    call.front() = heap_.list({heads().lambda, heap_.list(variables), form}, origin);
    return heap_.list(call, Nil{}, origin);
  }

  Heap heap_;
  std::vector<Pending> pending_;
  std::vector<Expression> expressions_;
  std::unordered_set<std::uint32_t> flattened_;
};

}  // namespace

std::vector<Expression> outline_of(const Value& pure, Origin near, Heap heap) {
  return Outliner(heap).outline(pure, near);
}

}  // namespace denote::oracle
