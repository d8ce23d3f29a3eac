// Reading whole files.
#pragma once

#include <cstdlib>
#include <memory>

#include "swarf/file.hpp"

namespace swarf {

/// A block of bytes. Unlike a string it is not cleared first, and a large one grows without being copied.
class Bytes {
 public:
  [[nodiscard]] char* data() { return data_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {data_.get(), size_}; }

  /// Keeps the bytes that fit; new ones have no value yet.
  void resize(std::size_t size);

 private:
  struct Free {
    void operator()(char* block) const { std::free(block); }
  };

  std::unique_ptr<char, Free> data_;
  std::size_t size_ = 0, capacity_ = 0;
};

/// How many bytes a file may have, and the name of the limit that says so.
struct ByteLimit {
  std::size_t most;
  std::string_view name;

  /// Throws `Error` if `size` is more.
  void demand(std::size_t size, const std::string& file) const;
};

/// Both throw `Error`. A plain file that is too large is refused before it is read.
Bytes read_bytes(const std::string& path, ByteLimit limit);
Bytes read_standard_input(ByteLimit limit);

}  // namespace swarf
