// The command line that `check` and `test` share.
#pragma once

#include "repl/options.hpp"

namespace swarf::repl {

struct Review {
  RuleOptions rules;  ///< With the paths under review.
  std::string format;
  bool strict = false;
  std::vector<std::string> paths;  ///< Those alone.
};

/// `strict` is the help of `--strict`.
Command review_command(const char* name, const char* summary, const char* strict,
                       Status (*run)(const Review&));

}  // namespace swarf::repl
