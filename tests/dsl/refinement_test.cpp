// `refines`, and rules that only serve as templates.
#include <boost/test/unit_test.hpp>

#include "swarf/part.hpp"
#include "tests/support/rule_harness.hpp"
#include "tests/workshop/workshop.hpp"

using namespace swarf::test;

namespace {

constexpr const char* kGrooves = R"(
feature groove "Groove" {
  family groove
  F1 plane falling
  F2 cylinder
  F3 plane rising
  where F2.width < 10 mm
  floor = 2 * F2sx
}
feature narrow "Narrow" {
  refines groove
  where F2.width < 3 mm
}
)";

std::string groove_of(const std::string& to) { return "(10, 30) (8, 30) (8, " + to + ") (10, " + to + ")"; }

swarf::Body tray_read_by(const std::string& rules) {
  using workshop::box;
  const auto tray = cut(box({0, 0, 0}, {40, 30, 10}), box({5, 5, 4}, {35, 25, 11}));
  return recognize(rules_of(rules), swarf::Part::parse(step_text(tray), "tray")).bodies.at(0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(refinement)

BOOST_AUTO_TEST_CASE(a_rule_keeps_the_conditions_of_the_one_that_it_refines_and_wins_over_it) {
  const swarf::Rules rules = rules_of(kGrooves);
  BOOST_TEST(found_on(rules, groove_of("28")) == "narrow[0-2]");
  BOOST_TEST(found_on(rules, groove_of("25")) == "groove[0-2]");
  BOOST_TEST(found_on(rules, groove_of("15")) == "?[0-2]");
}

BOOST_AUTO_TEST_CASE(a_line_takes_the_place_of_an_inherited_one_and_a_template_finds_nothing) {
  const swarf::Body body = tray_read_by(R"(
feature sized {
  on graph
  depth = cut_depth(walls)
  twice = 2 * depth
}
feature tray "Tray" {
  refines sized
  family pocket
  floor plane
  walls closed cut of any on floor
}
feature square_tray "Square tray" {
  refines tray
  walls closed cut of 4 plane on floor
  depth = cut_depth(walls) + 1 mm
}
)");
  BOOST_TEST_REQUIRE(body.features.size() == 1U);
  BOOST_TEST(body.features[0].type == "square_tray");
  BOOST_TEST(body.features[0].family == "pocket");
  BOOST_TEST(body.features[0].number("twice").value_or(0) == 14.0, boost::test_tools::tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(an_unknown_parent_and_a_circle_are_errors) {
  BOOST_TEST(diagnostics_of(std::string(kGrooves) + "feature a \"A\" {\n refines grove\n}\n")
                 .find("did you mean `groove`?") != std::string::npos);
  BOOST_TEST(codes_of("feature a \"A\" {\n refines b\n}\nfeature b \"B\" {\n refines a\n}\n") ==
             "circular-definition circular-definition");
}

BOOST_AUTO_TEST_CASE(a_type_test_in_a_lines_source_leaves_the_lines_own_types_alone) {
  const swarf::Body body = tray_read_by(R"(
feature sides "Sides" {
  on graph
  guide floor plane
  walls all plane in select(f in concave_neighbours([floor]): not f is cylinder and square([f], floor))
  where count(walls) = 4
}
)");
  BOOST_TEST(body.features.size() == 1U);
}

BOOST_AUTO_TEST_SUITE_END()
