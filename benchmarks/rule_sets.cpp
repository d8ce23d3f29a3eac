#include "benchmarks/rule_sets.hpp"

#include <fmt/core.h>

#include <array>
#include <random>
#include <set>
#include <vector>

namespace swarf::bench {
namespace {

constexpr std::array kTypes = {"cylinder",    "plane falling", "plane rising", "cone falling",
                               "cone rising", "torus concave", "torus convex"};

/// Draws sequences of numbers that it has not drawn before.
class Lottery {
 public:
  std::size_t below(std::size_t limit) { return random_() % limit; }

  template <class Draw>
  std::vector<std::size_t> fresh(Draw draw) {
    for (;;) {
      std::vector<std::size_t> drawn = draw();
      if (seen_.insert(drawn).second) return drawn;
    }
  }

 private:
  std::mt19937 random_{1};
  std::set<std::vector<std::size_t>> seen_;
};

/// `a` and `b` count steps of size, from 0 to 99.
std::string catalogue_entry(std::size_t pattern, double a, double b) {
  switch (pattern) {
    case 0:
      return fmt::format(
          "F1 plane falling; F2 cylinder; F3 plane rising\n where width = {:.2f} mm and 2 * F2sx = {} mm\n"
          "width = F1sz - F3ez; depth = F1sh - F1eh",
          0.5 + 0.1 * a, 5 + b);
    case 1:
      return fmt::format(
          "F1 plane falling; F2 torus concave; F3 cylinder; F4 torus concave; F5 plane rising\n"
          "where F2r = F4r and F2r <= {:.2f} mm and width = {:.2f} mm\n width = F1sz - F5ez; depth = F1sh - "
          "F3sh",
          0.1 + 0.05 * b, 0.5 + 0.1 * a);
    case 2:
      return fmt::format(
          "F1 cone\n where near(F1.angle, {} deg, 0.25 deg) and width = {:.2f} mm\n"
          "width = F1.width; depth = F1.depth",
          10 + 0.5 * a, 0.1 + 0.1 * b);
    default:
      return fmt::format(
          "F1 cylinder\n where near(2 * F1sx, {} mm, 0.02 mm) and {} mm <= width < {} mm\n"
          "width = F1.width; depth = F1.depth",
          5 + a, 1 + b, 2 + b);
  }
}

}  // namespace

std::string rules_by_types(int count) {
  Lottery lottery;
  std::string text;
  for (int number = 0; number < count; ++number) {
    // Neighbours differ, as they do on real profiles, so that no rule is one that could never match.
    const auto types = lottery.fresh([&] {
      std::vector<std::size_t> drawn = {lottery.below(kTypes.size())};
      for (std::size_t more = 2 + lottery.below(5); more > 0; --more)
        drawn.push_back((drawn.back() + 1 + lottery.below(kTypes.size() - 1)) % kTypes.size());
      return drawn;
    });
    text += fmt::format("feature form_{} {{\n", number);
    for (std::size_t face = 0; face < types.size(); ++face)
      text += fmt::format("F{} {}\n", face + 1, kTypes.at(types[face]));
    text += fmt::format("where F1sh = F{0}eh\n width = F1sz - F{0}ez; depth = F1.depth\n}}\n", types.size());
  }
  return text;
}

std::string rules_by_sizes(int count) {
  constexpr std::size_t kPatterns = 4;
  constexpr std::size_t kSteps = 100;
  Lottery lottery;
  std::string text;
  for (int number = 0; number < count; ++number) {
    const std::size_t pattern = static_cast<std::size_t>(number) % kPatterns;
    const auto drawn = lottery.fresh([&] {
      return std::vector{pattern, lottery.below(kSteps), lottery.below(kSteps)};
    });
    text +=
        fmt::format("feature size_{} {{\n priority 2\n {}\n}}\n", number,
                    catalogue_entry(pattern, static_cast<double>(drawn[1]), static_cast<double>(drawn[2])));
  }
  return text;
}

}  // namespace swarf::bench
