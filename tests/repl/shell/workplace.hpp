// The folder in which the shell's tests work.
#pragma once

#include <filesystem>
#include <string>

#include "tests/support/program.hpp"

namespace swarf::testing {

/// Matches the groove of `paper.step` and `resized.step`, which no standard rule does.
inline const std::string kVeeRule = R"(feature vee "Vee" {
  on external
  F1 cone left
  F2 torus concave
  F3 cone right
}
)";

inline const std::string kRidgeRule = R"(feature ridge "Ridge" {
  F1 cone rising
  F2 cone falling
}
)";

struct Workplace : Sandbox {
  Workplace() {
    std::filesystem::copy(example("case_study_2"), path("paper.step"));
    std::filesystem::copy(example("v_groove_resized"), path("resized.step"));
    std::filesystem::copy(example("one_pocket"), path("milled.step"));
  }

  [[nodiscard]] bool file_has(const std::string& name, const std::string& text) const {
    return read(name).find(text) != std::string::npos;
  }
};

}  // namespace swarf::testing
