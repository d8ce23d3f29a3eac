// Where holes are, which way they go, and how they are arranged.
#include <boost/test/unit_test.hpp>

#include "brep/arrangement.hpp"
#include "tests/stdlib-rules/reading.hpp"
#include "tests/workshop/drawn_rod.hpp"

using namespace workshop;
using namespace reading;

namespace {

Vec3 vector_of(const swarf::Feature& feature, const std::string& name) {
  const auto found = std::ranges::find(feature.params, name, &swarf::Parameter::name);
  BOOST_REQUIRE(found != feature.params.end());
  const auto value = std::get<swarf::Vector>(found->value);
  return {value.x, value.y, value.z};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(holes)

BOOST_AUTO_TEST_CASE(a_hole_stands_at_its_mouth_and_points_into_the_part) {
  const Solid tool = revolve({{0, -11}, {3, -11}, {3, 4}, {5, 4}, {5, 11}, {0, 11}});
  for (const Solid& blank : {box({-30, -20, -10}, {30, 20, 10}), cylinder({0, 0, -10}, {0, 0, 10}, 30)}) {
    for (const double up : {1.0, -1.0}) {
      const Solid part = cut(blank, moved(rotated(tool, {1, 0, 0}, 90 - 90 * up), {12, 5, 0}));
      const swarf::Feature hole = all(report_of(step_text(part)).bodies.at(0), "counterbored_hole").at(0);
      BOOST_TEST(distance(vector_of(hole, "position"), Vec3{12, 5, 10 * up}) < 1e-6);
      BOOST_TEST(distance(vector_of(hole, "direction"), Vec3{0, 0, -up}) < 1e-6);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_hole_in_the_wall_of_a_tube_is_drilled_from_outside) {
  const Solid tube = revolve({{15, 0}, {20, 0}, {20, 40}, {15, 40}});
  for (const double side : {1.0, -1.0}) {
    const Solid part = cut(tube, cylinder({0, 0, 10}, {0, 30 * side, 10}, 2));
    const swarf::Feature hole = all(report_of(step_text(part)).bodies.at(0), "cross_hole").at(0);
    BOOST_TEST(distance(vector_of(hole, "direction"), Vec3{0, -side, 0}) < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(a_circle_of_four_cubic_curves_makes_a_hole) {
  const Solid block = box({-30, -20, 0}, {30, 20, 12});
  for (const double handle : {0.5523, 0.5519, 0.55}) {
    const Solid part =
        cut(block, {drawn_rod(3, -1, 13, handle), moved(drawn_rod(2.5, 5, 13, handle), {15, 4, 0})});
    for (const Solid& written : {part, as_nurbs(part)})
      BOOST_TEST(sizes(body_of(written), "hole", {"diameter", "depth"}) == "5x7 6x12");
  }
  // Handles of 0.6 radii put the curves 0.076 mm out of round.
  BOOST_TEST(all(body_of(cut(block, drawn_rod(3, -1, 13, 0.6))), "hole").empty());
}

BOOST_AUTO_TEST_CASE(uneven_holes_and_holes_of_other_sizes_make_no_pattern) {
  const auto drill = [](double x, double radius) { return cylinder({x, 0, -1}, {x, 0, 9}, radius); };
  const Solid bar = box({0, -9, 0}, {60, 9, 5});
  BOOST_TEST(all(body_of(cut(bar, {drill(10, 2), drill(20, 2), drill(31, 2)})), "pattern").empty());
  BOOST_TEST(all(body_of(cut(bar, {drill(10, 2), drill(20, 3), drill(30, 2)})), "pattern").empty());
}

BOOST_AUTO_TEST_CASE(ten_thousand_points_are_one_grid) {
  std::vector<Vec2> points;
  for (int row = 0; row < 80; ++row) {
    for (int column = 0; column < 125; ++column) points.push_back({3.0 * column, 4.0 * row});
  }
  const auto found = arrangement_of(points, 0.01);
  BOOST_REQUIRE_EQUAL(found.grids.size(), 1U);
  BOOST_TEST(found.grids.front().size() == 10'000U);
}

BOOST_AUTO_TEST_SUITE_END()
