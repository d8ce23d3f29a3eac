// A sandbox in which a test can run other tools too.
#pragma once

#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "tests/support/program.hpp"

namespace swarf::testing {

struct Shop : Sandbox {
  /// Runs a shell command in the working folder. It must succeed.
  void run(const std::string& command) const {
    BOOST_REQUIRE_MESSAGE(std::system(("cd '" + path().string() + "' && " + command).c_str()) == 0, command);
  }
};

}  // namespace swarf::testing
