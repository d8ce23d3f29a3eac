#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/test/unit_test.hpp>
#include <random>

#include "machine/machine.hpp"
#include "machine/values.hpp"
#include "match/knowledge.hpp"
#include "tests/machine/naive_interpreter.hpp"
#include "tests/support/rule_harness.hpp"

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

  std::string rules(int count) {
    std::string text;
    for (int number = 0; number < count; ++number) text += rule(number);
    return text;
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

std::string written(const std::vector<dsl::syntax::Point>& points, bool internal) {
  std::string profile = internal ? "internal" : "external";
  for (const auto& point : points) profile += fmt::format(" ({}, {})", point.x, point.z);
  return profile;
}

/// Compares the two on ten profiles, and returns how many features they found.
std::ptrdiff_t compare_on_profiles(const std::string& text, Dice& dice) {
  std::ptrdiff_t features = 0;
  const Rules rules = test::rules_of(text);
  for (int i = 0; i < 10; ++i) {
    const auto points = dice.profile();
    const bool internal = dice.below(2) == 0;
    const std::string profile = written(points, internal);
    const std::string expected =
        test::interpret(*rules.knowledge().book->packs.front().files.front(), points, internal);
    BOOST_TEST_REQUIRE(test::found_on(rules, profile) == expected, profile << '\n' << text);
    features += std::ranges::count(expected, 'r');
  }
  return features;
}

struct Bystander : infer::Observer {
  void before(std::uint32_t /*at*/, std::span<const dsl::Value> /*stack*/,
              std::span<const dsl::Value> /*slots*/) override {}
};

/// A line for each rule, bundle and direction that match, with the values.
std::string every_match(const infer::Knowledge& knowledge, const std::string& profile,
                        infer::Observer* observer) {
  infer::Scene scene(test::drawn(profile));
  infer::Machine machine(knowledge, scene);
  machine.observer = observer;
  std::string lines;
  const auto note = [&](const dsl::Rule& rule, const infer::Bundle& bundle, bool mirrored) {
    const auto match = machine.match(rule, bundle, mirrored);
    if (!match) return;
    lines += fmt::format("{} {} {} {}", rule.type, bundle.first, bundle.count, mirrored);
    for (std::size_t i = 0; i < match->values.size(); ++i)
      lines += ' ' + infer::to_text(match->values[i], rule.program->variables[i].type);
    lines += '\n';
  };
  const std::size_t size = scene.shape(0).profile.size();
  for (const dsl::Rule& rule : knowledge.book->rules) {
    for (std::size_t first = 0; first < size; ++first) {
      for (std::size_t count = 1; first + count <= size; ++count) {
        for (const bool mirrored : {false, true}) note(rule, {0, first, count}, mirrored);
      }
    }
  }
  return lines;
}

/// A line for each candidate at each place.
std::string every_candidate(const infer::ProfileIndex& index, const infer::Scene& scene) {
  infer::ProfileIndex::Search search;
  std::string lines;
  for (std::size_t first = 0; first < scene.shape(0).profile.size(); ++first) {
    index.look_up(scene.outline(0, false), first, search);
    for (const auto& each : search.candidates)
      lines += fmt::format("{} {} {} {}\n", first, each.count, each.rank, each.mirrored);
  }
  return lines;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_rule_gives_the_same_matches_and_values_while_it_is_observed) {
  std::ptrdiff_t matches = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    Dice dice(seed);
    const std::string text = dice.rules(8);
    const Rules rules = test::rules_of(text);
    const std::string profile = written(dice.profile(), seed % 2 == 0);
    Bystander bystander;
    const std::string observed = every_match(rules.knowledge(), profile, &bystander);
    BOOST_TEST_REQUIRE(every_match(rules.knowledge(), profile, nullptr) == observed, profile << '\n' << text);
    matches += std::ranges::count(observed, '\n');
  }
  BOOST_TEST(matches > 300);
}

BOOST_AUTO_TEST_CASE(an_automaton_that_runs_out_of_room_offers_the_same_rules) {
  std::ptrdiff_t candidates = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const Rules rules = test::rules_of(dice.rules(20));
    const infer::Knowledge& knowledge = rules.knowledge();
    const infer::ProfileIndex cramped(knowledge.ranking, knowledge.facts,
                                      seed * sizeof(infer::ProfileIndex::State) / 2);
    for (int i = 0; i < 4; ++i) {
      const infer::Scene scene(test::drawn(written(dice.profile(), i % 2 == 0)));
      const std::string expected = every_candidate(knowledge.profiles, scene);
      BOOST_TEST_REQUIRE(every_candidate(cramped, scene) == expected);
      candidates += std::ranges::count(expected, '\n');
    }
  }
  BOOST_TEST(candidates > 1000);
}

BOOST_AUTO_TEST_CASE(the_machine_agrees_with_a_naive_interpreter_on_random_rules_and_profiles) {
  std::ptrdiff_t features = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    features += compare_on_profiles(dice.rules(8), dice);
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
