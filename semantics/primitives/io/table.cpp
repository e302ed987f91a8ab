#include "semantics/primitives/io/table.hpp"

#include "semantics/primitives/io/sections.hpp"

namespace denote {

std::vector<Primitives> io_primitives() {
  return {io::port_primitives(), io::input_primitives(), io::output_primitives(), io::system_primitives()};
}

}  // namespace denote
