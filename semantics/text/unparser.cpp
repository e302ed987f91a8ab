#include "semantics/text/unparser.hpp"

#include "domains/datum.hpp"

namespace denote {

bool Unparser::at_close() const {
  if (next_ != nullptr) return false;
  const Open& open = open_.back();
  return open.tail != nullptr ? open.tail->is<Nil>() : open.elements.size() == 0;
}

Unparser::Piece Unparser::append_next(std::string& text) {
  latest_ = nullptr;
  if (next_ != nullptr) return begin(*std::exchange(next_, nullptr), text);
  if (at_close()) {
    open_.pop_back();
    text.push_back(')');
    return Piece::close;
  }
  const Store& sigma = view_.store();
  Open& open = open_.back();
  if (open.tail == nullptr) {
    const Location first = open.elements.first();
    open.elements = Run(first + 1, open.elements.size() - 1);
    return begin(sigma(first), text);
  }
  const auto* pair = open.tail->get_if<Pair>();
  if (pair != nullptr && !(open.started && labelled_.contains(pair->car().index()))) {
    open.started = true;
    open.tail = &sigma(pair->cdr());
    return begin(sigma(pair->car()), text);
  }
  next_ = std::exchange(open.tail, nullptr);
  text.push_back('.');
  return Piece::word;
}

Unparser::Piece Unparser::begin(const Value& datum, std::string& text) {
  latest_ = &datum;
  const std::optional<Run> parts = parts_of(datum);
  if (!parts) {
    append_atom(text, datum, view_, quoting_, longest_);
    return Piece::word;
  }
  if (labelled_.contains(parts->first().index())) {
    const auto [label, is_new] = numbers_.try_emplace(parts->first().index(), numbers_.size());
    text += '#' + std::to_string(label->second) + (is_new ? '=' : '#');
    if (!is_new) return Piece::word;
  }
  text += datum.is<Pair>() ? "(" : "#(";
  open_.push_back(datum.is<Pair>() ? Open{&datum, Run(parts->first(), 0)} : Open{nullptr, *parts});
  return Piece::open;
}

}  // namespace denote
