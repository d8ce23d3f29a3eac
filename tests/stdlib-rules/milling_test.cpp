// The pack std.milling on whole parts. The sizes of each feature are held by the pack's own examples.
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <set>

#include "swarf/part.hpp"
#include "tests/support/program.hpp"
#include "tests/workshop/milled_samples.hpp"

namespace {

using namespace workshop;

swarf::Body milled_body_of(const Solid& solid) {
  static const swarf::Rules rules({.standard = false, .paths = {"std.milling"}});
  const swarf::testing::Sandbox folder;
  folder.write("part.step", step_text(solid));
  return swarf::recognize_file(rules, folder.path("part.step").string()).bodies.at(0);
}

/// Each feature's type, number of faces and depth in micrometres.
std::multiset<std::string> summary(const swarf::Body& body) {
  std::multiset<std::string> lines;
  for (const swarf::Feature& feature : body.features) {
    lines.insert(feature.type + ' ' + std::to_string(feature.faces.size()) + ' ' +
                 std::to_string(std::lround(1000 * feature.number("depth").value_or(0))));
  }
  return lines;
}

void expect(const Solid& solid, const std::multiset<std::string>& wanted) {
  BOOST_TEST(summary(milled_body_of(solid)) == wanted, boost::test_tools::per_element());
}

Solid plain_block() { return box({0, 0, 0}, {60, 40, 20}); }

}  // namespace

BOOST_AUTO_TEST_SUITE(milling_pack)

BOOST_AUTO_TEST_CASE(a_plain_block_has_no_features) { expect(plain_block(), {}); }

BOOST_AUTO_TEST_CASE(features_are_the_same_in_another_pose) {
  for (const auto& [name, part] : milling::example_parts())
    expect(moved(rotated(part, {1, 2, 3}, 67), {40, -70, 15}), summary(milled_body_of(part)));
}

BOOST_AUTO_TEST_CASE(a_pocket_holds_its_fillets_and_their_ball_corners) {
  const std::vector<Vec3> edges = {{10, 10, 15}, {40, 10, 15}, {40, 30, 15}, {10, 30, 15},
                                   {25, 10, 8},  {25, 30, 8},  {10, 20, 8},  {40, 20, 8}};
  expect(cut(plain_block(), fillet(box({10, 10, 8}, {40, 30, 25}), edges, 3)), {"pocket 17 12000"});
}

BOOST_AUTO_TEST_CASE(a_wall_that_two_floors_share_bounds_both_pockets) {
  expect(cut(plain_block(), {box({10, 10, 15}, {50, 30, 21}), box({10, 10, 5}, {25, 20, 21})}),
         {"pocket 5 5000", "pocket 5 15000"});
}

BOOST_AUTO_TEST_CASE(an_l_shaped_opening_is_one_passage) {
  expect(cut(plain_block(), extrude({{10, 10}, {40, 10}, {40, 18}, {20, 18}, {20, 30}, {10, 30}}, -1, 21)),
         {"passage 6 20000"});
}

BOOST_AUTO_TEST_SUITE_END()
