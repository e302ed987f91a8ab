// The world outside a run. The driver hands it each request but Exit.
#pragma once

#include "domains/heap.hpp"
#include "domains/request.hpp"

namespace denote {

class Host {
 public:
  Host() = default;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  virtual ~Host() = default;

  // The reply that request.hpp describes, built in `heap`, or a Refusal.
  [[nodiscard]] virtual Value serve(const Question& question, Heap heap) = 0;
};

}  // namespace denote
