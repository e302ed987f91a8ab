#include "domains/error.hpp"

#include <array>

namespace denote {

std::string_view name_of(ErrorKind kind) {
  static constexpr std::array<std::string_view, 14> names{"read-error",
                                                          "syntax-error",
                                                          "incorrect-module",
                                                          "unbound-variable",
                                                          "uninitialized-variable",
                                                          "not-a-procedure",
                                                          "arity",
                                                          "type",
                                                          "range",
                                                          "division-by-zero",
                                                          "immutable",
                                                          "file-error",
                                                          "uncaught",
                                                          "limit"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace denote
