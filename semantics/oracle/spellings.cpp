#include "semantics/oracle/spellings.hpp"

#include <algorithm>
#include <unordered_set>

#include "domains/datum.hpp"
#include "semantics/base/monitor.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/oracle/open.hpp"
#include "semantics/primitives/io/port.hpp"
#include "semantics/text/labels.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/printer.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::oracle {

namespace {

bool is_graphic(char32_t code) { return U' ' <= code && code <= U'~'; }

bool has_several_spellings(const Value& atom, bool is_written, View view) {
  if (atom.is<Boolean>() || atom.is<Bytevector>() || is_open(atom)) return true;
  if (const auto* flonum = atom.get_if<Flonum>()) return has_several_decimal_spellings(flonum->number);
  if (is_number(atom)) return !is_real(atom);
  if (const std::optional<Id> name = atom.symbol_name()) {
    const auto abbreviates = [&](const QuotationMark& each) { return each.keyword == name->spelling(); };
    return std::ranges::any_of(quotation_marks, abbreviates) || (is_written && print(atom, view).starts_with('|'));
  }
  if (!is_written) return false;
  if (const auto* character = atom.get_if<Character>()) return !is_graphic(character->code) && character->code != U'\n';
  return atom.is<String>() && !std::ranges::all_of(view.text(atom.as<String>()), is_graphic);
}

}  // namespace

void Spellings::prints(const Call& call, const Value& given, TypedText typed) {
  const io::Port& port = *given.object<io::Port>();
  const marks::Care care = call.primitive->marks.care;
  const bool is_written = care == marks::Care::prints || care == marks::Care::prints_shared;
  const auto varies = [&](const Value& atom) { return has_several_spellings(atom, is_written, call.heap); };
  // A symbol alone is no abbreviation. The numbers of datum labels are open too.
  const bool is_plain_word = call[0].is<Symbol>() && !(is_written && typed.text.starts_with('|'));
  const auto is_label = [](const OutputPiece& each) {
    return each.kind == OutputPiece::Kind::label || each.kind == OutputPiece::Kind::cycle;
  };
  if (is_plain_word || (!any_atom(call[0], call.heap, varies) && std::ranges::none_of(typed.pattern, is_label))) return;
  Held& held = ports_.try_emplace(port.device() ? nullptr : &port, Held{given}).first->second;
  const bool may_gain_labels = is_cyclic(call[0], call.heap) &&
                               sharing_labels(call[0], call.heap).size() > cycle_labels(call[0], call.heap).size();
  const bool may_end_in_an_atom = !typed.pattern.empty() &&
                                  typed.pattern.back().kind == OutputPiece::Kind::quotation_end &&
                                  typed.pattern.back().end == typed.text.size();
  if (may_gain_labels || any_atom(call[0], call.heap, is_open)) {
    held.atom = "";
  } else if (!is_written || !cells_of(call[0]) || may_end_in_an_atom) {
    held.atom = typed.text;
  }
  if (!port.device()) held.data[{port.accumulated_size(call.heap), std::move(typed.text)}] = std::move(typed.pattern);
}

// Other runs may have written other data at the same places.
std::optional<OutputPattern> Spellings::gives_text(const Call& call, String text) {
  const auto found = ports_.find(call[0].object());
  if (found == ports_.end()) return std::nullopt;
  const Held& held = found->second;
  const std::string bytes = to_utf8(call.heap.text(text));
  if (held.atom && bytes != *held.atom) unreadable_.insert(call.heap.text(text));
  OutputPattern pattern;
  std::size_t covered = 0;
  for (const auto& [place, pieces] : held.data) {
    const auto& [start, spelling] = place;
    if (start < covered || start > bytes.size() || bytes.compare(start, spelling.size(), spelling) != 0) continue;
    for (const OutputPiece& each : pieces) pattern.push_back({each.kind, start + each.begin, start + each.end});
    // The text before a datum may put it inside a string, a symbol or a comment.
    if (bytes.substr(covered, start - covered).find_first_of("\"|;#\\") != std::string::npos)
      unreadable_.insert(call.heap.text(text));
    covered = start + spelling.size();
  }
  return pattern;
}

void Spellings::opens_text(const Value& port, String text, View view) {
  ports_[port.object()] = {port, unreadable_.contains(view.text(text)) ? std::optional<std::string>("") : std::nullopt};
}

const Spellings::Held* Spellings::source_of(const Call& call) const {
  const bool is_given = call.size() == call.primitive->arity.most;
  const Value given = is_given ? call.arguments.back() : io::current_port(call.heap, ParameterKey::input_port);
  const auto* port = given.object<io::Port>();
  if (port == nullptr) return nullptr;
  const bool is_file = port->device() && port->device()->channel > Channel::standard_error;
  const auto found = ports_.find(is_file ? nullptr : port);
  return found != ports_.end() ? &found->second : nullptr;
}

bool Spellings::takes_datum(const Call& call) const {
  const Held* held = source_of(call);
  return held != nullptr && held->atom;
}

// Constants count as alike if their beginnings are, which errs on the safe side.
bool has_alike_constants(const Value& datum, View view) {
  std::unordered_set<std::uint32_t> met;
  std::unordered_set<std::string> texts;
  for (std::vector<Value> pending{datum}; !pending.empty();) {
    const Value next = std::move(pending.back());
    pending.pop_back();
    if (const auto* open = next.object<Open>(); open != nullptr && open->range == Range::anything) return true;
    const std::optional<Run> cells = cells_of(next);
    if (!cells) continue;
    const bool has_parts = parts_of(next) && cells->size() > 0;
    if (!met.insert(cells->first().index()).second) {
      if (!has_parts) return true;
      continue;
    }
    const bool may_be_shared = cells->mutability() == Mutability::constant || cells->size() == 0 ||
                               monitor_of(view)->may_be_a_literal(cells->first());
    if (may_be_shared && !texts.insert(print_abbreviated(next, view)).second) return true;
    for (Value& part : has_parts ? view.contents(*cells) : std::vector<Value>()) pending.push_back(std::move(part));
  }
  return false;
}

}  // namespace denote::oracle
