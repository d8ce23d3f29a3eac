// Milled features on turned parts, and which parts are turned at all.
#include <boost/test/unit_test.hpp>

#include "tests/model/turning/drawing.hpp"

using namespace workshop;
using namespace drawing;

namespace {

Solid shaft() { return revolve({{0, 0}, {12, 0}, {12, 30}, {8, 30}, {8, 59}, {7, 60}, {0, 60}}); }

constexpr const char* shaft_drawing = "external: 0,60 - 7,60 - 8,59 - 8,30 - 12,30 - 12,0 - 0,0";

Solid drill(double x, double y, double radius) { return cylinder({x, y, -50}, {x, y, 100}, radius); }

}  // namespace

BOOST_AUTO_TEST_SUITE(mill_turn)

BOOST_AUTO_TEST_CASE(keyways_flats_and_slots_do_not_interrupt_a_profile) {
  const std::vector<Solid> tools{box({6, -2, 35}, {20, 2, 50}),     // A closed keyway.
                                 box({6, -2, 20}, {20, 2, 70}),     // One that runs through the shoulder.
                                 box({6, -20, 40}, {20, 20, 70}),   // A flat at the end.
                                 box({6, -20, 30}, {20, 20, 70}),   // One that ends on the shoulder.
                                 box({-20, -1, 55}, {20, 1, 70}),   // A screwdriver slot.
                                 box({-20, -2, 10}, {20, 2, 45})};  // A window.
  for (const Solid& tool : tools) {
    const auto model = model_of(askew(cut(shaft(), tool)));
    BOOST_TEST(text_of(model.shapes) == shaft_drawing);
    BOOST_TEST(!model.purely_turned);
  }
}

BOOST_AUTO_TEST_CASE(a_hexagon_head_is_bridged) {
  const Solid screw = fuse(extrude(polygon(6, 10), 0, 6), cylinder({0, 0, 6}, {0, 0, 30}, 5));
  BOOST_TEST(shapes_of(askew(screw)) == "external: 0,30 - 5,30 - 5,6 - 10,6 .. 10,0 - 0,0");
}

BOOST_AUTO_TEST_CASE(a_square_drive_is_bridged_at_its_corners) {
  const Solid bar = fuse(cylinder({}, {0, 0, 40}, 10), extrude(polygon(4, 7), 40, 50));
  BOOST_TEST(shapes_of(bar) == "external: 0,50 - 7,50 .. 7,40 - 10,40 - 10,0 - 0,0");
}

BOOST_AUTO_TEST_CASE(the_floor_of_a_socket_is_not_turned) {
  BOOST_TEST(shapes_of(cut(shaft(), extrude(polygon(4, 5 * std::sqrt(2.0)), -1, 6))) == shaft_drawing);
}

BOOST_AUTO_TEST_CASE(the_roots_of_teeth_are_not_turned) {
  const Solid gap = cut(revolve({{15, -1}, {25, -1}, {25, 9}, {15, 9}}, 20), drill(0, 0, 1));
  std::vector<Solid> tools{drill(0, 0, 4)};
  for (int k = 0; k < 10; ++k) tools.push_back(rotated(gap, {0, 0, 1}, 36 * k));
  BOOST_TEST(shapes_of(cut(cylinder({}, {0, 0, 8}, 20), tools)) ==
             "external: 4,8 - 20,8 - 20,0 - 4,0\nthrough: 4,8 - 4,0");
}

BOOST_AUTO_TEST_CASE(a_flange_has_its_bolt_holes_beside_the_axis) {
  const Solid flange = revolve({{10, 0}, {40, 0}, {40, 8}, {15, 8}, {15, 20}, {10, 20}});
  const auto model = model_of(askew(cut(flange, {drill(30, 0, 3), drill(0, 30, 3), drill(-30, 0, 3)})));
  BOOST_REQUIRE_EQUAL(model.shapes.size(), 5U);
  for (std::size_t k = 2; k < 5; ++k) {
    BOOST_TEST(text_of({model.shapes[k]}) == "through: 3,8 - 3,0");
    BOOST_TEST(length(model.shapes[k].centre) == 30, boost::test_tools::tolerance(1e-6));
  }
}

BOOST_AUTO_TEST_CASE(nuts_and_thin_discs_are_turned) {
  BOOST_TEST(shapes_of(cut(extrude(polygon(6, 10), 0, 8), drill(0, 0, 4))) ==
             "external: 4,8 - 10,8 .. 10,0 - 4,0\nthrough: 4,8 - 4,0");
  BOOST_TEST(model_of(cut(cylinder({}, {0, 0, 0.5}, 40), box({30, -1, -1}, {50, 1, 1}))).frame.has_value());
}

BOOST_AUTO_TEST_CASE(cases_plates_and_brackets_are_milled) {
  const Solid plate = box({-30, -20, 0}, {30, 20, 5});
  const Solid ring = cut(cylinder({0, 0, 3}, {0, 0, 9}, 15), drill(0, 0, 12));
  const std::vector<Solid> parts{
      cut(plate, {cylinder({-40, 0, 2.5}, {-20, 0, 2.5}, 1), cylinder({20, 0, 2.5}, {40, 0, 2.5}, 1)}),
      fillet(plate, {{0, 20, 5}, {0, 20, 0}, {0, -20, 5}, {0, -20, 0}}, 2),
      fuse(plate, cylinder({}, {0, 0, 12}, 8)),
      cut(box({-20, -20, 0}, {20, 20, 5}), drill(0, 0, 12)),
      common(plate, drill(0, 0, 35)),
      cut(plate, ring),
      cut(fuse(box({0, -10, 0}, {40, 10, 5}), cylinder({}, {0, 0, 5}, 10)), drill(0, 0, 4))};
  for (const Solid& part : parts) BOOST_TEST(!model_of(askew(part)).frame.has_value());
}

BOOST_AUTO_TEST_CASE(a_bar_with_a_tall_boss_on_its_side_is_turned) {
  const Solid bar = fuse(cylinder({}, {0, 0, 80}, 10), cylinder({0, 0, 30}, {25, 0, 30}, 6));
  BOOST_TEST(shapes_of(askew(bar)) == "external: 0,80 - 10,80 - 10,0 - 0,0");
}

BOOST_AUTO_TEST_CASE(round_work_on_a_square_flange_is_turned_if_it_has_a_neck_or_is_on_both_sides) {
  const Solid flange = box({-15, -15, 0}, {15, 15, 4});
  const Solid barb = revolve({{0, 4}, {3, 4}, {3, 20}, {4, 20}, {4, 24}, {3, 30}, {0, 30}});
  for (const Solid& work : {barb, cylinder({0, 0, -10}, {0, 0, 20}, 4)}) {
    const auto model = model_of(fuse(flange, work));
    BOOST_REQUIRE(model.frame.has_value());
    BOOST_TEST(distance(Vec3{0, 0, 50}, model.frame.value_or(swarf::brep::Frame{}).axis()) < 1e-6);
    BOOST_TEST(model_of(askew(fuse(flange, work))).frame.has_value());
  }
}

BOOST_AUTO_TEST_CASE(a_tall_boss_a_wide_plate_and_a_lever_are_milled) {
  const Solid spigots = cylinder({0, 0, -10}, {0, 0, 20}, 4);
  const std::vector<Solid> parts{
      fuse(box({-15, -15, 0}, {15, 15, 4}), cylinder({}, {0, 0, 30}, 4)),  // A mill reaches all of it.
      fuse(box({-40, -40, 0}, {40, 40, 4}), spigots),                      // It swings too far.
      fuse(box({-6, -6, 0}, {26, 6, 4}), spigots),                         // It is out of balance.
      fuse(box({0, -2, 0}, {60, 2, 4}), spigots)};
  for (const Solid& part : parts) BOOST_TEST(!model_of(askew(part)).frame.has_value());
}

BOOST_AUTO_TEST_CASE(a_symmetric_shaft_has_its_keyway_in_front_in_any_pose) {
  const Solid part = cut(cylinder({0, 0, -20}, {0, 0, 20}, 8), box({6, -2, 5}, {9, 2, 15}));
  BOOST_TEST(model_of(part).frame.value_or(swarf::brep::Frame{.z = {}}).z.z > 0.99);
  BOOST_TEST(model_of(rotated(part, {1, 0, 0}, 180)).frame.value_or(swarf::brep::Frame{}).z.z < -0.99);
}

BOOST_AUTO_TEST_SUITE_END()
