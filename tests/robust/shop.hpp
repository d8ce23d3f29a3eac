// A sandbox in which a test can run other tools too.
#pragma once

#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "support/program.hpp"

namespace swarf::testing {

struct Shop : Sandbox {
  /// Runs a shell command in the working folder. It must succeed.
  void run(const std::string& command) const {
    BOOST_REQUIRE_MESSAGE(std::system(("cd '" + path().string() + "' && " + command).c_str()) == 0, command);
  }
};

inline bool has(const std::string& text, const std::string& words) {
  return text.find(words) != std::string::npos;
}

}  // namespace swarf::testing
