// Cavities of revolution on any axis.
#include <boost/test/unit_test.hpp>

#include "tests/model/turning/drawing.hpp"

using namespace workshop;
using namespace drawing;

namespace {

Solid block() { return box({-30, -20, 0}, {30, 20, 20}); }
Solid drilled(double radius) { return cylinder({0, 0, -10}, {0, 0, 50}, radius); }
std::string holes_in(const Solid& solid) { return text_of(model_of(askew(solid)).cross_shapes); }

}  // namespace

BOOST_AUTO_TEST_SUITE(cavity)

BOOST_AUTO_TEST_CASE(a_hole_holds_its_chamfer_shoulder_and_point) {
  const Solid part = cut(block(), revolve({{0, 4}, {2, 5}, {2, 14}, {4, 14}, {4, 19}, {5, 20}, {0, 20}}));
  const char* drawn = "front: 5,16 - 4,15 - 4,10 - 2,10 - 2,1 - 0,0";
  BOOST_TEST(holes_in(part) == drawn);
  BOOST_TEST(holes_in(in_halves(part)) == drawn);
}

BOOST_AUTO_TEST_CASE(the_wider_mouth_is_the_front) {
  BOOST_TEST(holes_in(cut(block(), {drilled(2), cylinder({}, {0, 0, 5}, 4)})) ==
             "through: 4,20 - 4,15 - 2,15 - 2,0");
}

BOOST_AUTO_TEST_CASE(a_ball_ended_hole_is_blind) {
  BOOST_TEST(holes_in(cut(block(), {cylinder({0, 0, 10}, {0, 0, 30}, 4), sphere({0, 0, 10}, 4)})) ==
             "front: 4,14 - 4,4 ccw 0,0");
}

BOOST_AUTO_TEST_CASE(a_pocket_floor_is_no_part_of_the_hole_in_it) {
  BOOST_TEST(holes_in(cut(block(), {box({-10, -10, 12}, {10, 10, 30}), drilled(3)})) ==
             "through: 3,12 - 3,0");
}

BOOST_AUTO_TEST_CASE(slot_ends_fillets_channels_and_ring_grooves_are_no_cavities) {
  const Solid slot = extrude({{-10, -4}, {10, -4}, {10, 4, {{14, 0}}}, {-10, 4}}, 10, 30);
  BOOST_TEST(holes_in(cut(block(), slot)).empty());
  BOOST_TEST(holes_in(cut(block(), cylinder({-40, 0, 20}, {40, 0, 20}, 5))).empty());
  BOOST_TEST(holes_in(cut(block(), cut(cylinder({0, 0, 15}, {0, 0, 30}, 12), drilled(9)))).empty());
}

BOOST_AUTO_TEST_CASE(bores_in_separate_lugs_are_separate) {
  BOOST_TEST(holes_in(cut(block(), {box({-20, -30, 5}, {40, 30, 15}), drilled(3)})) ==
             "through: 3,5 - 3,0\nthrough: 3,5 - 3,0");
}

BOOST_AUTO_TEST_CASE(a_cross_hole_through_a_tube_is_one_cavity) {
  const auto model = model_of(
      askew(cut(cylinder({}, {0, 0, 40}, 10), {drilled(6), cylinder({-20, 0, 20}, {20, 0, 20}, 2)})));
  BOOST_TEST(text_of(model.shapes) == "external: 6,40 - 10,40 - 10,0 - 6,0\nthrough: 6,40 - 6,0");
  BOOST_TEST(text_of(model.cross_shapes) == "through: 2,20 - 2,0");
}

BOOST_AUTO_TEST_CASE(a_countersink_crossed_by_a_bore_keeps_its_size) {
  const Solid side = cylinder({0, 0, 18}, {0, 40, 18}, 1.5);
  const auto model = model_of(cut(block(), {drilled(3), cone({0, 0, 16}, {0, 0, 20}, 3, 7), side}));
  BOOST_TEST(text_of(model.cross_shapes).find("through: 7,20 - 3,16 - 3,0") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_double_d_bore_has_a_reduced_sweep) {
  const auto model = model_of(cut(block(), common(drilled(8), box({-4, -9, -9}, {4, 9, 40}))));
  BOOST_REQUIRE_EQUAL(text_of(model.cross_shapes), "through: 8,20 - 8,0");
  BOOST_TEST(model.cross_shapes[0].profile[0].sweep == 4 * std::asin(0.5),
             boost::test_tools::tolerance(1e-6));
}

BOOST_AUTO_TEST_SUITE_END()
