// Catalogues: many rules with the same faces, which differ in their sizes.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "match/slide.hpp"
#include "tests/support/rule_harness.hpp"

using namespace swarf;

namespace {

/// Grooves `gW_D`, 1 to 20 mm wide and deep. `{0}` in the condition is the width, and `{1}` the depth.
Rules catalogue(const std::string& condition, const std::string& shared = "") {
  std::string text = shared + '\n';
  for (int width = 1; width <= 20; ++width) {
    for (int depth = 1; depth <= 20; ++depth) {
      text += fmt::format("feature g{}_{} {{ F1 plane; F2 cylinder; F3 plane; where {} }}\n", width, depth,
                          fmt::format(fmt::runtime(condition), width, depth));
    }
  }
  return test::rules_of(text);
}

/// 5 mm wide and 3 mm deep.
turning::Shape sized_groove() {
  turning::Shape shape;
  const std::vector<turning::Point> points = {{10, 20}, {7, 20}, {7, 15}, {10, 15}};
  for (std::size_t i = 1; i < points.size(); ++i)
    shape.profile.push_back({{brep::FaceId{}}, {}, points[i - 1], points[i]});
  return shape;
}

std::string offered(const Rules& rules) {
  const infer::Knowledge& knowledge = rules.knowledge();
  infer::Scene scene(sized_groove());
  infer::Machine machine(knowledge, scene);
  infer::ProfileIndex::Search search{.machine = &machine, .tolerance = scene.tolerance};
  knowledge.profiles.look_up(scene.outline(0, false), 0, search);
  if (search.candidates.size() != 1) return std::to_string(search.candidates.size());
  return std::string(knowledge.ranking[search.candidates.front().rank]->type);
}

constexpr const char* kPlain = "width = {0} mm and depth = {1} mm";

}  // namespace

BOOST_AUTO_TEST_CASE(only_the_rule_of_the_right_sizes_is_offered_however_they_are_written) {
  for (const char* condition : {kPlain, "{0} mm = F1sz - F3sz and near(F1.depth, {1} mm, 0.2 mm)",
                                "{0} mm - 0.1 mm < width <= {0}.1 mm and 2 * depth = 2 * {1} mm",
                                "all(f in [F1, F3]: f is plane) and width = {0} mm and depth = {1} mm"}) {
    BOOST_TEST(offered(catalogue(condition)) == "g5_3", condition);
  }
  BOOST_TEST(
      offered(catalogue("sized(bundle, {0} mm, {1} mm)",
                        "predicate sized(s: segment, w: length, d: length) = s.width = w and s.depth = d")) ==
      "g5_3");
}

BOOST_AUTO_TEST_CASE(a_size_that_is_one_of_two_choices_drops_no_rule) {
  BOOST_TEST(offered(catalogue("width = {0} mm or depth = {1} mm")) == "400");
  BOOST_TEST(offered(catalogue("(width = {0} mm and depth = {1} mm) or F1sx = 10 mm")) == "400");
  BOOST_TEST(offered(catalogue("not (width = {0} mm and depth = {1} mm)")) == "400");
}

BOOST_AUTO_TEST_CASE(a_size_within_the_tolerance_still_matches) {
  const Rules rules = catalogue(kPlain);
  const double tolerance = infer::Scene(sized_groove()).tolerance;
  const auto found = [&](double excess) {
    return test::found_on(rules, fmt::format("(10, {0:.12f}) (7, {0:.12f}) (7, 15) (10, 15)", 20 + excess));
  };
  for (const double sign : {-1, 1}) {
    BOOST_TEST(found(sign * 0.9 * tolerance) == "g5_3[0-2]");
    BOOST_TEST(found(sign * 1.1 * tolerance) == "?[0-2]");
  }
}

BOOST_AUTO_TEST_CASE(a_trace_shows_every_rule_that_fails_on_its_sizes) {
  const Rules rules = catalogue(kPlain);
  infer::Scene scene(sized_groove());
  infer::Machine machine(rules.knowledge(), scene);
  int attempts = 0;
  infer::slide(rules.knowledge(), machine, scene, 0, [&](const infer::Attempt&) { ++attempts; });
  BOOST_TEST(attempts == 4 * 20 + 3);
}
