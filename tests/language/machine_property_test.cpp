#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/test/unit_test.hpp>
#include <random>

#include "infer/knowledge.hpp"
#include "language/harness.hpp"
#include "language/naive_interpreter.hpp"

using namespace swarf;

namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}

  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
  std::string pick(std::initializer_list<const char*> words) {
    return std::data(words)[below(static_cast<int>(words.size()))];
  }

  std::string rule(int number) {
    std::string text = heading(number) + pattern();
    text += " let shared = " + coordinate() + "\n";
    for (int i = below(3); i > 0; --i) text += " where " + condition(2) + "\n";
    return text + "}\n";
  }

  /// Rules with one pattern, which hold the same few formulas to different sizes.
  std::string catalogue(int first, int count) {
    std::string faces = pattern();
    faces += " let shared = " + coordinate() + "\n";
    const std::array formulas = {difference(), difference(), "shared - " + coordinate()};
    std::string text;
    for (int number = first; number < first + count; ++number) {
      text += heading(number) + faces;
      for (int i = 1 + below(3); i > 0; --i) {
        const std::string a = size(formulas.at(below(3)));
        const std::string b = below(2) == 0 ? size(formulas.at(below(3))) : condition(1);
        const std::string form = pick({"{0}", "{0}", "{0}", "{0}", "({1}) and {0}", "{0} or {1}", "not ({0})",
                                       "({0} and ({1})) or {0}"});
        text += " where " + fmt::format(fmt::runtime(form), a, b) + "\n";
      }
      text += "}\n";
    }
    return text;
  }

  std::string pattern() {
    faces_ = 1 + below(4);
    std::string text =
        " on " + pick({"external", "internal", "external | internal"}) + pick({"\n", "\n", "\n mirror\n"});
    for (const char* guide : {"before", "after"}) {
      if (below(3) == 0) text += fmt::format(" {} {}", guide, types()) + pick({"\n", " | none\n"});
    }
    const int certain = 1 + below(faces_);
    for (int face = 1; face <= faces_; ++face) {
      const std::string quantity = pick({"", "", "", "repeated"});
      const bool optional = face != certain && below(3) == 0;
      text += fmt::format(" F{} {} {} {}\n", face, optional ? "optional" : "", quantity, types());
    }
    return text;
  }

  std::vector<dsl::syntax::Point> profile() {
    std::vector<dsl::syntax::Point> points = {{30, 40}};
    for (int segments = 1 + below(12); segments > 0;) {
      const int dx = below(3) == 0 ? 0 : below(5) - 2;
      const int dz = below(3) == 0 ? 0 : 1 - below(5);
      if (dx == 0 && dz == 0) continue;
      points.push_back({points.back().x + dx, points.back().z + dz});
      --segments;
    }
    return points;
  }

 private:
  std::string heading(int number) { return fmt::format("feature r{} {{\n priority {}\n", number, below(3)); }

  std::string difference() {
    const std::string axis = pick({"x", "z", "h"});
    const int from = 1 + below(faces_);
    return fmt::format("F{}s{} - F{}e{}", from, axis, 1 + below(faces_), axis);
  }

  std::string size(const std::string& formula) {
    const int limit = below(11) - 4;
    const std::string form =
        pick({"{0} = {1} mm", "{1} mm = {0}", "{0} = {1} mm + 1 mm", "near({0}, {1} mm, 1 mm)",
              "{0} < {1} mm", "{0} >= {1} mm", "{1} mm <= {0}", "{1} mm > {0}", "{0} != {1} mm",
              "abs({0} - {1} mm) < 2 mm", "abs({0} - {1} mm) > 2 mm", "{1} mm < {0} <= 4 mm"});
    return fmt::format(fmt::runtime(form), formula, limit);
  }

  std::string types() {
    const std::string one =
        pick({"plane", "cylinder", "cone", "cone left", "right cone", "plane falling", "rising", "any"});
    return below(2) == 0 ? one + " | " + types() : one;
  }

  std::string coordinate() {
    const std::string face = "F" + std::to_string(1 + below(faces_));
    return face + pick({"sx", "sz", "ex", "ez", "sh", "eh"});
  }

  std::string length(int depth) {
    if (depth == 0) return below(6) == 0 ? pick({"shared", "2 mm", "30 mm"}) : coordinate();
    const std::string a = length(below(depth));
    const std::string b = length(below(depth));
    const std::string form =
        pick({"{0} + {1}", "{0} - ({1})", "min({0}, {1})", "max({0}, {1})", "abs({0})", "-({0}) * 2"});
    return fmt::format(fmt::runtime(form), a, b);
  }

  std::string condition(int depth) {
    const std::string a = depth == 0 ? length(below(3)) : condition(below(depth));
    const std::string b = depth == 0 ? length(below(3)) : condition(below(depth));
    if (depth == 0) return a + pick({" < ", " <= ", " = ", " != ", " >= ", " > "}) + b;
    const std::string form =
        pick({"{0} and {1}", "{0} or {1}", "not ({0})", "(if {0} then {1} else F1sx < F1ex)"});
    return fmt::format(fmt::runtime(form), a, b);
  }

  std::mt19937 random_;
  int faces_ = 1;
};

/// Compares the two on ten profiles, and returns how many features they found.
std::ptrdiff_t compare_on_profiles(const std::string& text, Dice& dice) {
  std::ptrdiff_t features = 0;
  const Rules rules = test::rules_of(text);
  for (int i = 0; i < 10; ++i) {
    const auto points = dice.profile();
    const bool internal = dice.below(2) == 0;
    std::string profile = internal ? "internal" : "external";
    for (const auto& point : points) profile += fmt::format(" ({}, {})", point.x, point.z);
    const std::string expected =
        test::interpret(*rules.knowledge().book->packs.front().files.front(), points, internal);
    BOOST_TEST_REQUIRE(test::found_on(rules, profile) == expected, profile << '\n' << text);
    features += std::ranges::count(expected, 'r');
  }
  return features;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_machine_agrees_with_a_naive_interpreter_on_random_rules_and_profiles) {
  std::ptrdiff_t features = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    std::string text;
    for (int i = 0; i < 8; ++i) text += dice.rule(i);
    features += compare_on_profiles(text, dice);
  }
  BOOST_TEST(features > 2000);
}

BOOST_AUTO_TEST_CASE(the_sieve_agrees_with_a_naive_interpreter_on_random_catalogues) {
  std::ptrdiff_t features = 0;
  for (unsigned seed = 0; seed < 80; ++seed) {
    Dice dice(seed);
    std::string text = dice.catalogue(0, 40);
    text += dice.catalogue(40, 12);
    features += compare_on_profiles(text, dice);
  }
  BOOST_TEST(features > 400);
}
