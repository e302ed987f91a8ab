#include "semantics/oracle/typing.hpp"

#include <algorithm>

#include "domains/datum.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/oracle/open.hpp"
#include "semantics/primitives/record.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/unparser.hpp"

namespace denote::oracle {

namespace {

using PieceKind = OutputPiece::Kind;

PieceKind hole_for(const Open& open) {
  if (open.is_near) return PieceKind::near_number;
  if (open.range == Range::boolean) return PieceKind::any_boolean;
  return is_within(open.range, Range::number) ? PieceKind::any_number : PieceKind::anything;
}

// Nothing if the atom has one spelling.
std::optional<PieceKind> kind_of_atom(const Value& atom, Style style) {
  if (atom.is<Unspecified>() || has_no_notation(atom)) return PieceKind::anything;
  if (atom.is<Boolean>()) return PieceKind::boolean;
  if (atom.is<Bytevector>()) return PieceKind::bytevector;
  if (is_number(atom)) return is_exact(atom) && is_real(atom) ? std::nullopt : std::optional(PieceKind::number);
  if (style == Style::display) return std::nullopt;
  if (atom.is<Character>()) return PieceKind::character;
  if (atom.is<String>()) return PieceKind::string;
  return atom.symbol_name() ? std::optional(PieceKind::symbol) : std::nullopt;
}

bool is_quotation_keyword(const Value& atom) {
  return atom.is<Symbol>() &&
         std::ranges::count(quotation_marks, atom.as<Symbol>().id.spelling(), &QuotationMark::keyword) > 0;
}

class Typist {
 public:
  Typist(Style style, View view) : style_(style), view_(view) {}

  TypedText type(const Value& datum, Labelled labelled) && {
    Unparser pieces(datum, view_, std::move(labelled), style_ == Style::display ? Quoting::none : Quoting::standard);
    for (bool is_spaced = true; !pieces.done();) {
      if (!is_spaced && !pieces.at_close()) typed_.text.push_back(' ');
      const std::size_t begin = typed_.text.size();
      const Unparser::Piece piece = pieces.append_next(typed_.text);
      is_spaced = piece == Unparser::Piece::open;
      if (piece == Unparser::Piece::close) {
        close(begin);
      } else if (pieces.latest() == nullptr) {
        lists_.back().dot = begin;
      } else {
        element(*pieces.latest(), begin, is_spaced);
      }
      memory::require(typed_.text.size() + typed_.pattern.size() * sizeof(OutputPiece));
    }
    std::ranges::sort(typed_.pattern, {}, &OutputPiece::begin);
    return std::move(typed_);
  }

 private:
  struct Element {
    std::size_t begin = 0;
    bool is_keyword = false;
  };
  struct OpenList {
    std::size_t bracket;
    bool is_vector;
    std::size_t count = 0;
    std::optional<std::size_t> dot = {};
    Element last = {};
    Element before_last = {};
  };

  void mark(PieceKind kind, std::size_t begin) { typed_.pattern.push_back({kind, begin, typed_.text.size()}); }

  void element(const Value& datum, std::size_t begin, bool opens) {
    if (!lists_.empty()) {
      OpenList& list = lists_.back();
      ++list.count;
      list.before_last = std::exchange(list.last, {begin, is_quotation_keyword(datum)});
    }
    if (opens) {
      const std::size_t bracket = typed_.text.size() - (datum.is<Vector>() ? 2 : 1);
      if (bracket > begin) typed_.pattern.push_back({PieceKind::label, begin, bracket});
      lists_.push_back({bracket, datum.is<Vector>()});
    } else if (parts_of(datum)) {
      mark(PieceKind::label, begin);
    } else {
      atom(datum, begin);
    }
  }

  void atom(const Value& datum, std::size_t begin) {
    const auto* open = datum.object<Open>();
    std::optional<PieceKind> kind = open != nullptr ? hole_for(*open) : kind_of_atom(datum, style_);
    if (open != nullptr) typed_.text.replace(begin, std::string::npos, print(open->value, view_, style_));
    if (prints_as_typed_text(datum, style_, view_)) {
      const std::size_t start = style_ == Style::display ? begin : begin + 1;
      for (const OutputPiece& each : open->pattern)
        typed_.pattern.push_back({each.kind, start + each.begin, start + each.end});
    } else if (kind == PieceKind::anything && !lists_.empty() && lists_.back().dot) {
      mark(*kind, lists_.back().dot.value_or(0) - 1);  // an open tail may be a list
    } else if (kind && !is_quotation_keyword(datum)) {
      mark(*kind, begin);
    }
  }

  void close(std::size_t begin) {
    const OpenList list = lists_.back();
    lists_.pop_back();
    if (list.is_vector || list.dot || !list.before_last.is_keyword) return;
    if (list.count > 2)
      return typed_.pattern.push_back({PieceKind::tail_quotation, list.before_last.begin, list.last.begin});
    typed_.pattern.push_back({PieceKind::quotation, list.bracket, list.last.begin});
    mark(PieceKind::quotation_end, begin);
  }

  Style style_;
  View view_;
  TypedText typed_;
  std::vector<OpenList> lists_;
};

}  // namespace

void TypedText::append(const TypedText& more) {
  for (const OutputPiece& each : more.pattern)
    pattern.push_back({each.kind, text.size() + each.begin, text.size() + each.end});
  text += more.text;
}

bool has_no_notation(const Value& atom) {
  return is_opaque(atom) || atom.is<Eof>() || (atom.is<Symbol>() && atom.as<Symbol>().id.mark() == Id::Mark::generated);
}

// Within a written string, only these pieces need no escape in any spelling.
bool prints_as_typed_text(const Value& atom, Style style, View view) {
  if (!is_open_text(atom)) return false;
  if (style == Style::display) return true;
  const Open& open = *atom.object<Open>();
  const auto is_word = [](const OutputPiece& each) { return each.kind <= PieceKind::boolean; };
  const auto is_plain = [](char32_t code) { return U' ' <= code && code <= U'~' && code != U'"' && code != U'\\'; };
  return std::ranges::all_of(open.pattern, is_word) &&
         std::ranges::all_of(view.text(open.value.as<String>()), is_plain);
}

TypedText typed_text(const Value& datum, const Value& revealed, Style style, View view) {
  Labelled labelled = style == Style::write_shared ? sharing_labels(datum, view) : cycle_labels(datum, view);
  const bool has_cycle = style != Style::write_shared && !labelled.empty();
  TypedText typed = Typist(style, view).type(datum, std::move(labelled));
  if (!eqv(datum, revealed)) {
    // What is beneath a taint may continue a list, or share parts with the rest.
    if (std::string real = print(revealed, view, style); real != typed.text)
      return {real, {{PieceKind::anything, 0, real.size()}}};
  }
  const auto cannot_be_read_back = [&](const Value& atom) {
    return is_open(atom) || has_no_notation(atom) ||
           (style == Style::display && (atom.is<String>() || atom.is<Character>()));
  };
  // A cycle may pass through a record, which puts labels outside the record's own text.
  const auto is_record = [](const Value& atom) { return atom.object<Record>() != nullptr; };
  const bool has_only_its_labels = has_cycle && style == Style::display && !any_atom(datum, view, is_open) &&
                                   sharing_labels(datum, view) == cycle_labels(datum, view);
  if (has_only_its_labels && any_atom(datum, view, cannot_be_read_back)) return typed;
  if (has_cycle || any_atom(datum, view, is_record))
    typed.pattern = {
        {any_atom(datum, view, cannot_be_read_back) ? PieceKind::anything : PieceKind::cycle, 0, typed.text.size()}};
  return typed;
}

}  // namespace denote::oracle
