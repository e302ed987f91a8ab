// What the present run has printed on standard output. It counts as memory in use.
#pragma once

#include "domains/memory.hpp"
#include "semantics/oracle/typing.hpp"

namespace denote::oracle {

class Transcript {
 public:
  Transcript() = default;
  Transcript(const Transcript&) = delete;
  Transcript& operator=(const Transcript&) = delete;
  ~Transcript() { memory::refund(weight_of(all_)); }

  [[nodiscard]] const std::string& text() const { return all_.text; }
  [[nodiscard]] const OutputPattern& pattern() const { return all_.pattern; }

  void append(const TypedText& more) {
    memory::require(weight_of(more));
    memory::charge(weight_of(more));
    all_.append(more);
  }
  // Goes back to when it had so much.
  void keep(std::size_t bytes, std::size_t pieces) {
    memory::refund(weight_of(all_));
    all_.text.resize(bytes);
    all_.pattern.resize(pieces);
    memory::charge(weight_of(all_));
  }
  void swap(Transcript& other) noexcept { std::swap(all_, other.all_); }

 private:
  static std::size_t weight_of(const TypedText& typed) {
    return typed.text.size() + typed.pattern.size() * sizeof(OutputPiece);
  }

  TypedText all_;
};

}  // namespace denote::oracle
