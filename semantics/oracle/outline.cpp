#include "semantics/oracle/outline.hpp"

#include <array>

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
      Expression expression{Kind::malformed, next.source, origin};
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

  Heap heap_;
  std::vector<Pending> pending_;
  std::vector<Expression> expressions_;
};

}  // namespace

std::vector<Expression> outline_of(const Value& pure, Origin near, Heap heap) {
  return Outliner(heap).outline(pure, near);
}

}  // namespace denote::oracle
