// The full syntax of ISO 10303-21. It is slower than the scanner, and says exactly what is wrong.
#pragma once

#include <optional>
#include <vector>

#include "base/watch.hpp"
#include "step/lexing.hpp"

namespace swarf::step {

struct Syntax {
  std::optional<Fault> fault;         ///< The first error, if there is one.
  std::vector<std::size_t> entities;  ///< The offset of each entity before it.
};

Syntax check_syntax(std::string_view text, const Watch& watch = {});

}  // namespace swarf::step
