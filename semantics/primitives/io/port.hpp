// The ports of R7RS §6.13. A port never changes: its state lies in cells of the store.
#pragma once

#include <limits>
#include <optional>
#include <string>

#include "semantics/primitives/core/primitive.hpp"
#include "semantics/runtime/dynamic.hpp"

namespace denote::io {

enum class Direction : bool { input, output };
enum class Content : bool { text, bytes };

// The bytes that an input port has been given, and how far it has read them.
struct Buffer {
  Ref<Bytes> bytes;
  std::size_t offset;
  bool ended;  // whether no more will come

  [[nodiscard]] std::string_view unread() const { return bytes->data().substr(offset); }
};

class Port : public Object {
 public:
  static constexpr Kind kind{"port"};
  // Where a port that is not in memory leads.
  struct Device {
    Channel channel;
    std::string name;
  };

  // An open port with nothing in it.
  Port(Direction direction, Content content, std::optional<Device> device, Heap heap);

  [[nodiscard]] Direction direction() const { return direction_; }
  [[nodiscard]] Content content() const { return content_; }
  [[nodiscard]] const std::optional<Device>& device() const { return device_; }

  [[nodiscard]] bool is_open(View view) const { return view(cell(Cell::open)).is_true(); }
  void close(Heap heap) const { heap.set(cell(Cell::open), Boolean{false}); }

  // Of an input port.
  [[nodiscard]] Buffer buffer(View view) const;
  void set_buffer(Heap heap, const Buffer& buffer) const;
  void skip(Heap heap, std::size_t bytes) const;
  [[nodiscard]] bool folds_case(View view) const { return view(cell(Cell::fold_case)).is_true(); }
  void set_folds_case(Heap heap, bool folds) const { heap.set(cell(Cell::fold_case), Boolean{folds}); }

  // Of an output port in memory. Each takes time linear in the bytes given or returned.
  void append(Heap heap, std::string_view bytes) const;
  [[nodiscard]] std::string accumulated(View view) const;
  [[nodiscard]] std::size_t accumulated_size(View view) const;

  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) const override { tracer.cells(state_, static_cast<std::uint32_t>(Cell::count)); }

 private:
  enum class Cell : std::uint8_t { open, contents, offset, ended, fold_case, count };
  [[nodiscard]] Location cell(Cell which) const { return state_ + static_cast<std::uint64_t>(which); }

  Direction direction_;
  Content content_;
  std::optional<Device> device_;
  Location state_;
};

[[nodiscard]] Value current_port(Heap heap, ParameterKey key);

// The argument at `position`, which must be a port, open or closed, of this direction if one is given.
[[nodiscard]] Ref<Port> any_port(const Call& call, std::size_t position, std::optional<Direction> direction = {});
// The optional argument at `position`, or else the current port. It must be open, and as described.
[[nodiscard]] Ref<Port> usable_port(const Call& call, std::size_t position, Direction direction,
                                    std::optional<Content> content);

// Throws a file error if the host's `reply` is a Refusal to do `action` to `object`.
void check_granted(const Caller& caller, const Value& reply, std::string_view action, std::string_view object);
// Puts a question about the device of an output port, and gives κ `result` unless it is refused.
Answer ask_of_output(const Caller& caller, const Ref<Port>& port, Question question, Value result, State& state,
                     const Cont& kappa);

// Between bytevectors and bytes outside the store.
[[nodiscard]] std::string bytes_of(Run bytevector, View view);
void store_bytes(std::string_view bytes, Location first, Heap heap);
[[nodiscard]] Bytevector bytevector_of(std::string_view bytes, Heap heap);
[[nodiscard]] String string_of(std::string_view utf8, Heap heap);

// Tells the oracle, if there is one, that R7RS leaves open what this call does.
void note_unspecified(const Caller& caller, View view, std::string_view why);

// Whether a new port folds case. No program can reach this parameter.
inline constexpr auto fold_case_key = static_cast<ParameterKey>(std::numeric_limits<std::int64_t>::max());

// Whether it is a port on standard input, output or error.
[[nodiscard]] bool is_console(const Value& value);

}  // namespace denote::io
