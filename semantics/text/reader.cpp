#include "semantics/text/reader.hpp"

#include <fmt/core.h>

#include <span>
#include <unordered_map>
#include <vector>

#include "semantics/text/scanner.hpp"

namespace denote {

namespace {

using Kind = Token::Kind;

// Stands in for a labelled datum inside itself, until it is complete.
struct Forward : Object {
  static constexpr Kind kind{"forward-reference"};
  explicit Forward(std::size_t label) : Object(kind), slot(label) {}
  std::size_t slot;
};

// A shift-reduce parser, whose stacks are its own and not C++'s.
class Parser {
 public:
  Parser(const Bytes& text, Scanner::Extent extent, Cursor& cursor, Heap heap)
      : scanner_(text, extent, cursor, heap), heap_(heap) {}

  std::optional<Value> read() {
    while (!open_.empty() || items_.empty()) {
      Token token = scanner_.next();
      if (token.kind == Kind::end && open_.empty()) return std::nullopt;
      accept(std::move(token));
    }
    for (const Location alpha : forward_cells_) heap_.set(alpha, resolved(heap_(alpha)));
    return std::move(items_.back().value);
  }

 private:
  struct Item {
    Value value;
    std::size_t offset;
  };
  // A bracket, dot or prefix that awaits data. Those it has so far are `items_` from `first_item` on.
  struct Open {
    Token token;
    std::size_t first_item;
  };

  void accept(Token token) {
    if ((token.kind == Kind::label || token.kind == Kind::reference) && !open_.empty() &&
        open_.back().token.kind == Kind::open_bytevector)
      scanner_.note_label_of_a_byte(token);
    switch (token.kind) {
      case Kind::end:
        fail_at_end();
      case Kind::atom:
        return complete({std::move(token.value), token.offset});
      case Kind::reference:
        return complete({referent(token), token.offset});
      case Kind::close:
        return complete(close(token));
      case Kind::dot:
        if (open_.empty() || open_.back().token.kind != Kind::open_list || awaited_items().empty()) {
          scanner_.fail(token.offset, "a dot belongs only before the last datum of a list");
        }
        break;
      case Kind::label:
        scanner_.note_label(token, !slots_.insert_or_assign(token.value.as<Fixnum>().number, labelled_.size()).second);
        token.value = make<Forward>(labelled_.size());
        labelled_.emplace_back();
        break;
      default:
        break;
    }
    memory::require(open_.size(), sizeof(Open));
    open_.push_back({std::move(token), items_.size()});
  }

  // Applies the prefixes that were waiting for `item`, and hands the result to what encloses them.
  void complete(Item item) {
    for (; !open_.empty() && is_prefix(open_.back().token); open_.pop_back()) {
      const Token& prefix = open_.back().token;
      if (prefix.kind == Kind::datum_comment) {
        if (open_.size() == 1) slots_.clear();  // it was an outermost datum, to which its labels belong
        return open_.pop_back();
      }
      if (prefix.kind == Kind::label) {
        define_label(prefix, item.value);
      } else {
        item.value = cons(prefix.value, cons(std::move(item.value), Nil{}, item.offset), prefix.offset);
      }
      item.offset = prefix.offset;
    }
    if (!open_.empty() && open_.back().token.kind == Kind::dot && !awaited_items().empty()) {
      scanner_.fail(item.offset, "only one datum may follow a dot");
    }
    memory::require(items_.size(), sizeof(Item));
    items_.push_back(std::move(item));
  }

  Item close(const Token& closer) {
    if (open_.empty()) scanner_.fail(closer.offset, fmt::format("this {} closes nothing", closer.text));
    Value tail = Nil{};
    if (open_.back().token.kind == Kind::dot && !awaited_items().empty()) {
      tail = std::move(items_.back().value);
      items_.pop_back();
      open_.pop_back();
    }
    const Token& opener = open_.back().token;
    if (!is_bracket(opener)) scanner_.fail(opener.offset, without_datum(opener));
    if ((opener.text == "[") != (closer.text == "]")) {
      scanner_.fail(closer.offset, fmt::format("this {} does not match the open {}", closer.text, opener.text));
    }
    Item whole{opener.kind == Kind::open_list     ? list(std::move(tail), opener.offset)
               : opener.kind == Kind::open_vector ? run<Vector>()
                                                  : bytevector(),
               opener.offset};
    items_.resize(open_.back().first_item);
    open_.pop_back();
    return whole;
  }

  Value list(Value tail, std::size_t opened_at) {
    const std::span<const Item> items = awaited_items();
    for (std::size_t index = items.size(); index-- > 0;) {
      tail = cons(items[index].value, std::move(tail), index == 0 ? opened_at : items[index].offset);
    }
    return tail;
  }

  template <class T>
  Value run() {
    const std::span<const Item> items = awaited_items();
    const T result(heap_.allocate(items.size()), static_cast<std::uint32_t>(items.size()));
    for (std::size_t index = 0; index < items.size(); ++index) fill(result[index], items[index].value);
    return result;
  }

  Value bytevector() {
    for (const Item& item : awaited_items()) {
      const auto* byte = item.value.get_if<Fixnum>();
      if (byte == nullptr || byte->number < 0 || byte->number > UINT8_MAX) {
        scanner_.fail(item.offset, "a bytevector holds only exact integers from 0 to 255");
      }
    }
    return run<Bytevector>();
  }

  Pair cons(Value car, Value cdr, std::size_t offset) {
    const Pair pair(heap_.allocate(2), scanner_.origin_at(offset));
    fill(pair.car(), std::move(car));
    fill(pair.cdr(), std::move(cdr));
    return pair;
  }

  void fill(Location alpha, Value value) {
    if (value.object<Forward>() != nullptr) forward_cells_.push_back(alpha);
    heap_.set(alpha, std::move(value));
  }

  void define_label(const Token& label, const Value& datum) {
    if (slot_of(datum) == slot_of(label.value)) {
      scanner_.fail(label.offset, fmt::format("{} labels nothing but itself", label.text));
    }
    labelled_[label.value.object<Forward>()->slot] = datum;
  }

  Value referent(const Token& reference) {
    const auto slot = slots_.find(reference.value.as<Fixnum>().number);
    if (slot == slots_.end()) scanner_.fail(reference.offset, fmt::format("{} has no label before it", reference.text));
    return resolved(make<Forward>(slot->second));
  }

  // What a forward reference stands for, as far as that is known yet.
  [[nodiscard]] Value resolved(Value value) const {
    for (auto slot = slot_of(value); slot && !labelled_[*slot].is<Undefined>(); slot = slot_of(value)) {
      value = labelled_[*slot];
    }
    return value;
  }

  static std::optional<std::size_t> slot_of(const Value& value) {
    const auto* forward = value.object<Forward>();
    return forward != nullptr ? std::optional(forward->slot) : std::nullopt;
  }

  [[noreturn]] void fail_at_end() const {
    for (auto open = open_.rbegin(); open != open_.rend(); ++open) {
      const Token& token = open->token;
      if (is_bracket(token)) scanner_.fail_unfinished(token.offset, fmt::format("this {} is never closed", token.text));
    }
    scanner_.fail_unfinished(open_.back().token.offset, without_datum(open_.back().token));
  }

  static std::string without_datum(const Token& prefix) {
    return fmt::format("expected a datum after {}", prefix.text);
  }

  static bool is_bracket(const Token& token) {
    return token.kind == Kind::open_list || token.kind == Kind::open_vector || token.kind == Kind::open_bytevector;
  }
  static bool is_prefix(const Token& token) { return !is_bracket(token) && token.kind != Kind::dot; }
  [[nodiscard]] std::span<const Item> awaited_items() const {
    return std::span(items_).subspan(open_.back().first_item);
  }

  Scanner scanner_;
  Heap heap_;
  std::vector<Open> open_;
  std::vector<Item> items_;
  std::unordered_map<std::int64_t, std::size_t> slots_;  // where in `labelled_` each label's datum is
  std::vector<Value> labelled_;                          // Undefined until complete
  std::vector<Location> forward_cells_;
};

}  // namespace

std::optional<Value> read_datum(const Bytes& text, Cursor& cursor, Heap heap) {
  return Parser(text, Scanner::Extent::whole, cursor, heap).read();
}

std::optional<Value> read_datum_so_far(const Bytes& text, Cursor& cursor, Heap heap) {
  const Cursor before = cursor;
  try {
    return Parser(text, Scanner::Extent::so_far, cursor, heap).read();
  } catch (const Scanner::Starved&) {
    cursor = before;
    return std::nullopt;
  }
}

std::vector<Value> read_forms(const Bytes& text, bool fold_case, Heap heap) {
  std::vector<Value> forms;
  Cursor cursor{.fold_case = fold_case};
  while (std::optional<Value> form = read_datum(text, cursor, heap)) forms.push_back(std::move(*form));
  return forms;
}

}  // namespace denote
