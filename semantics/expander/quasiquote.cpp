// Quasiquotation (R7RS §4.2.8). Parts with nothing to evaluate stay literal.
#include <unordered_set>

#include "domains/datum.hpp"
#include "semantics/expander/policy.hpp"
#include "semantics/expander/syntax.hpp"

namespace denote {

namespace {

using Role = Syntax::Role;

// What a part of a template has become.
struct Built {
  enum class Kind : std::uint8_t { literal, expression, splice };
  Kind kind;
  Value form;
  std::size_t hole = 0;  // of a splice: how many unquotations come before it
};

class Quasiquoter {
 public:
  // If it `hoists`, the unquoted expressions become the inits of one `let` around the rest.
  Quasiquoter(Use& use, bool hoists) : use_(use), policy_(policy_of(use)), hoists_(hoists) {}

  [[nodiscard]] std::size_t holes() const { return inits_.size(); }
  [[nodiscard]] bool has_copied_a_splice() const { return has_copied_; }

  Value rewrite(const Value& whole) {
    policy_.quotes(use_, whole);
    start(whole, 1);
    while (!open_.empty()) {
      Open& top = open_.back();
      if (top.next < top.parts.size()) {
        const Value part = top.parts[top.next++];
        if (!top.is_marked || top.next > 1) policy_.quotes(use_, part);
        start(part, top.depth);
      } else {
        close();
      }
    }
    const Value whole_built = as_expression(built_.back());
    return hoists_ ? use_({"%call", inits_, use_({"lambda", use_({variables_}), whole_built})}) : whole_built;
  }

 private:
  // A list or a vector whose parts are under way. A list's last part is its tail.
  struct Open {
    Value source;
    std::vector<Value> parts;
    std::uint32_t depth;
    bool is_marked = false;  // it is an inner quasiquotation or unquotation
    std::size_t next = 0;
  };

  [[nodiscard]] bool is_form(const Value& form, std::string_view keyword) const {
    const View view = use_.heap;
    return form.is<Pair>() && view.cdr(form).is<Pair>() && view.cddr(form).is<Nil>() &&
           use_.means(view.car(form), keyword);
  }
  [[nodiscard]] bool is_unquotation(const Value& form) const {
    return is_form(form, "unquote") || is_form(form, "unquote-splicing");
  }

  void start(const Value& form, std::uint32_t depth) {
    const std::optional<Run> cells = parts_of(form);
    if (!cells) return built_.push_back({Built::Kind::literal, form});
    if (depth == 1 && is_unquotation(form)) {
      const Built::Kind kind = is_form(form, "unquote-splicing") ? Built::Kind::splice : Built::Kind::expression;
      inits_.push_back(use_.heap.cadr(form));
      if (hoists_) variables_.push_back(use_.temporary("unquoted"));
      return built_.push_back({kind, hoists_ ? variables_.back() : inits_.back(), holes() - 1});
    }
    if (!enclosing_.insert(cells->first().index()).second || (form.is<Pair>() && !use_.heap.spine(form))) {
      use_.fail("a template cannot be circular:", form);
    }
    memory::require(++opened_, sizeof(Open));
    if (form.is<Vector>()) return open_.push_back({form, use_.heap.contents(*cells), depth});
    // In (a . ,b) the tail is itself a form.
    const bool is_marked = is_unquotation(form) || is_form(form, "quasiquote");
    std::vector<Value> parts;
    Value rest = form;
    do {
      parts.push_back(use_.heap.car(rest));
      rest = use_.heap.cdr(rest);
    } while (rest.is<Pair>() && (is_marked || !(is_unquotation(rest) || is_form(rest, "quasiquote"))));
    parts.push_back(rest);
    if (is_marked && is_form(parts[1], "unquote-splicing") && (depth <= 2 || !is_unquotation(form)))
      policy_.tolerate(use_.context, form, "4.2.8", "a splice is the whole of a nested template", use_.heap);
    open_.push_back({form, std::move(parts),
                     !is_marked             ? depth
                     : is_unquotation(form) ? depth - 1
                                            : depth + 1,
                     is_marked});
  }

  void close() {
    const Open done = std::move(open_.back());
    open_.pop_back();
    enclosing_.erase(parts_of(done.source).value().first().index());
    std::vector<Built> parts(built_.end() - static_cast<std::ptrdiff_t>(done.parts.size()), built_.end());
    built_.resize(built_.size() - parts.size());
    if (done.source.is<Vector>()) parts.push_back({Built::Kind::literal, Nil{}});
    Built list = as_list(parts);
    if (list.kind == Built::Kind::literal) return built_.push_back({Built::Kind::literal, done.source});
    if (done.source.is<Vector>()) list.form = use_({policy_.builder("list->vector"), list.form});
    built_.push_back(std::move(list));
  }

  Built as_list(std::span<const Built> parts) {
    Built rest = parts.back();
    if (rest.kind == Built::Kind::splice) as_expression(rest);
    for (auto part = parts.rbegin() + 1; part != parts.rend(); ++part) {
      const bool is_last = rest.kind == Built::Kind::literal && rest.form.is<Nil>();
      if (part->kind == Built::Kind::splice) {
        rest = {Built::Kind::expression,
                is_last ? policy_.splicing_last(use_, part->form)
                        : use_({policy_.builder("append"), list_to_copy(*part), as_expression(rest)})};
      } else if (part->kind == Built::Kind::literal && rest.kind == Built::Kind::literal) {
        rest.form = use_.heap.cons(part->form, rest.form);
      } else {
        rest = {Built::Kind::expression, use_({policy_.builder("cons"), as_expression(*part), as_expression(rest)})};
      }
    }
    return rest;
  }

  // An implementation may copy it at once, or after the other parts.
  Value list_to_copy(const Built& splice) {
    has_copied_ = true;
    if (!hoists_) return splice.form;
    inits_[splice.hole] = use_({"%with-copy", inits_[splice.hole]});
    return use_({"%unchanged", splice.form});
  }

  Value as_expression(const Built& built) {
    if (built.kind == Built::Kind::splice) use_.fail("only a list or a vector has room to splice", built.form);
    return built.kind == Built::Kind::literal ? use_({"quote", built.form}) : built.form;
  }

  Use& use_;
  const Policy& policy_;
  bool hoists_;
  bool has_copied_ = false;
  std::vector<Value> inits_;
  std::vector<Value> variables_;
  std::vector<Open> open_;
  std::vector<Built> built_;
  std::unordered_set<std::uint32_t> enclosing_;
  std::size_t opened_ = 0;  // shared parts count each time, so that no template runs for ever
};

// The report fixes no order, but (cons a (cons b c)) cannot run b, a, c. A judged program must be able to.
Value quasiquote(Use& use) {
  const Value whole = use.operands(exactly(1)).front();
  Quasiquoter plain(use, false);
  const Value nested = plain.rewrite(whole);
  // Nor can (append a b) copy a before it evaluates b.
  return plain.holes() > (plain.has_copied_a_splice() ? 1 : 2) && policy_of(use).hoists_unquotations()
             ? Quasiquoter(use, true).rewrite(whole)
             : nested;
}

constexpr StandardKeyword quasiquotation_rows[] = {
    {"quasiquote", base_and_r5rs, Role::expression, "(quasiquote template)", quasiquote},
    {"unquote", base_and_r5rs, Role::expression, "", out_of_place},
    {"unquote-splicing", base_and_r5rs, Role::expression, "", out_of_place},
};

}  // namespace

StandardKeywords quasiquotation_keywords() { return quasiquotation_rows; }

}  // namespace denote
