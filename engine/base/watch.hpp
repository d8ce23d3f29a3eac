// Keeps one call within its limits, and stops it when its host asks.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "swarf/limits.hpp"

namespace swarf {

struct Options;

class Watch {
 public:
  /// The default limits, and nobody to ask.
  Watch() = default;
  /// Starts the clock. `part` stands for the part in messages.
  Watch(const Options& options, std::string_view part);

  /// Throws `Cancelled` if the host asks, and `Error` once the time is up.
  void check() const {
    if (cancelled_ || limits.seconds > 0) look();
  }

  Limits limits;
  std::string name;

 private:
  void look() const;

  std::function<bool()> cancelled_;
  double deadline_ = 0;
};

}  // namespace swarf
