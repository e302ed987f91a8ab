// Sees what is done with the locations of a store. It cannot change what a store holds.
#pragma once

#include "domains/location.hpp"

namespace denote {

class Watcher {
 public:
  virtual void read(Location alpha) = 0;
  virtual void write(Location alpha) = 0;
  virtual void allocate(Location first, std::uint32_t count) = 0;

 protected:
  ~Watcher() = default;
};

}  // namespace denote
