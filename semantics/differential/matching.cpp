#include "semantics/differential/matching.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "semantics/differential/notation.hpp"
#include "semantics/differential/spelling.hpp"

namespace denote::differential {

namespace {

// One way in which the pieces so far fit.
struct Fit {
  std::size_t offset = 0;  // in what was printed
  // For each open quotation, its `(` or its mark. Those before the latest hole that takes anything are forgotten.
  std::string quotations = {};
  std::map<std::string_view, std::string_view> labels = {};  // the numbers printed for ours
};

using Fits = std::vector<Fit>;

class Matcher {
  using Kind = OutputPiece::Kind;

 public:
  Matcher(std::string_view printed, std::string_view expected) : printed_(printed), expected_(expected) {}

  // The earliest fit of the pieces between two holes leaves most room for the rest, so there is no backtracking.
  [[nodiscard]] Fits match(std::span<const OutputPiece> pieces, std::size_t begin, std::size_t end,
                           bool is_whole) const {
    const auto is_wild = [](const OutputPiece& each) { return each.kind == Kind::anything; };
    std::size_t earliest = 0;
    for (bool floats = false;; floats = true) {
      const auto hole = std::ranges::find_if(pieces, is_wild);
      const bool is_last = hole == pieces.end();
      const std::span<const OutputPiece> stretch(pieces.begin(), hole);
      Fits fits;
      for (std::size_t start = earliest; fits.empty() && start <= (floats ? printed_.size() : 0); ++start) {
        fits = match_from(start, stretch, begin, is_last ? end : hole->begin);
        if (is_last && is_whole) std::erase_if(fits, [&](const Fit& each) { return each.offset != printed_.size(); });
      }
      if (is_last || fits.empty()) return fits;
      earliest = std::ranges::min(fits, {}, &Fit::offset).offset;
      begin = hole->end;
      pieces = {std::next(hole), pieces.end()};
    }
  }

 private:
  [[nodiscard]] Fits match_from(std::size_t start, std::span<const OutputPiece> pieces, std::size_t begin,
                                std::size_t end) const {
    Fits fits{{start}};
    for (const OutputPiece& piece : pieces) {
      take_text(expected_.substr(begin, piece.begin - begin), fits);
      Fits next;
      for (Fit& fit : fits)
        take_piece(piece.kind, expected_.substr(piece.begin, piece.end - piece.begin), std::move(fit), next);
      if (next.empty()) return {};
      std::ranges::stable_sort(next, {}, &Fit::offset);
      const auto is_same = [](const Fit& one, const Fit& other) {
        return one.offset == other.offset && one.quotations == other.quotations;
      };
      next.erase(std::unique(next.begin(), next.end(), is_same), next.end());
      fits = std::move(next);
      begin = piece.end;
    }
    take_text(expected_.substr(begin, end - begin), fits);
    return fits;
  }

  void take_text(std::string_view text, Fits& fits) const {
    std::erase_if(fits, [&](const Fit& each) { return !printed_.substr(each.offset).starts_with(text); });
    for (Fit& each : fits) each.offset += text.size();
  }

  void take_piece(Kind kind, std::string_view ours, Fit fit, Fits& next) const {
    const std::string_view rest = printed_.substr(fit.offset);
    std::vector<std::size_t> sizes;
    if (kind == Kind::label) {
      sizes = label(ours, rest, fit);
    } else if (kind == Kind::quotation) {
      const std::string_view theirs = rest.starts_with(ours) ? ours : mark_of(ours);
      fit.quotations.push_back(theirs.front());
      if (rest.starts_with(theirs)) sizes = {theirs.size()};
    } else if (kind == Kind::quotation_end) {
      const bool is_known = !fit.quotations.empty();
      if (!is_known || fit.quotations.back() != '(') sizes.push_back(0);
      if ((!is_known || fit.quotations.back() == '(') && rest.starts_with(')')) sizes.push_back(1);
      if (is_known) fit.quotations.pop_back();
    } else {
      sizes = spellings_at(rest, kind, ours);
    }
    if (sizes.empty()) return;
    for (const std::size_t size : std::span(sizes).subspan(1)) next.emplace_back(fit).offset += size;
    next.emplace_back(std::move(fit)).offset += sizes.front();
  }

  // Each datum numbers its labels from 0, and no two in it may have one number.
  static std::vector<std::size_t> label(std::string_view ours, std::string_view rest, Fit& fit) {
    const std::size_t end = rest.starts_with('#') ? rest.find_first_not_of("0123456789", 1) : std::string_view::npos;
    if (end == std::string_view::npos || end == 1 || rest[end] != ours.back()) return {};
    const std::string_view name = ours.substr(0, ours.size() - 1);
    const std::string_view theirs = rest.substr(0, end);
    if (ours == "#0=") fit.labels.clear();
    if (ours.back() == '=') {
      if (std::ranges::any_of(fit.labels, [&](const auto& each) { return each.second == theirs; })) return {};
      fit.labels[name] = theirs;
    } else if (const auto found = fit.labels.find(name); found != fit.labels.end() && found->second != theirs) {
      return {};
    }
    return {end + 1};
  }

  std::string_view printed_;
  std::string_view expected_;
};

// A piece that the range cuts is left out, with all that follows it.
Fits fits_of(std::string_view printed, const AllowedOutcome& allowed, std::size_t begin, std::size_t end,
             bool is_whole) {
  Fits all;
  for (const OutputPattern& pattern : allowed.patterns) {
    const auto first = std::ranges::lower_bound(pattern, begin, {}, &OutputPiece::begin);
    const auto last = std::ranges::upper_bound(first, pattern.end(), end, {}, &OutputPiece::end);
    const std::size_t stop = last != pattern.end() ? std::min(end, last->begin) : end;
    const Fits fits = Matcher(printed, allowed.output).match({first, last}, begin, stop, is_whole && stop == end);
    all.insert(all.end(), fits.begin(), fits.end());
  }
  return all;
}

}  // namespace

bool fits(std::string_view printed, const AllowedOutcome& allowed, std::size_t begin, std::size_t end) {
  end = std::min(end, allowed.output.size());
  const std::string_view expected = std::string_view(allowed.output).substr(begin, end - begin);
  if (allowed.patterns.empty()) return same_output(printed, expected);
  return printed == expected || !fits_of(printed, allowed, begin, end, true).empty();
}

std::vector<std::size_t> fitting_starts(std::string_view printed, const AllowedOutcome& allowed, std::size_t end) {
  const std::string_view expected = std::string_view(allowed.output).substr(0, end);
  std::vector<std::size_t> sizes;
  if (printed.starts_with(expected)) sizes.push_back(expected.size());
  for (const Fit& each : fits_of(printed, allowed, 0, expected.size(), false)) sizes.push_back(each.offset);
  return sizes;
}

}  // namespace denote::differential
