// The profiles of parts that are turned all over.
#include <boost/test/unit_test.hpp>

#include "tests/model/turning/drawing.hpp"

using namespace workshop;
using namespace drawing;
using swarf::brep::pi;

namespace {

const double diagonal = std::sqrt(0.5);

/// A dovetail groove, a rounded nose and a counterbored through hole.
Solid spindle() {
  return revolve({{3, 0},
                  {20, 0},
                  {20, 10},
                  {15, 8},
                  {15, 17},
                  {20, 15},
                  {20, 20},
                  {10, 20},
                  {10, 48},
                  {8, 50, {{8 + 2 * diagonal, 48 + 2 * diagonal}}},
                  {5, 50},
                  {5, 45},
                  {3, 45}});
}

constexpr const char* spindle_drawing =
    "external: 5,50 - 8,50 ccw 10,48 - 10,20 - 20,20 - 20,15 - 15,17 - 15,8 - 20,10 - 20,0 - 3,0\n"
    "through: 5,50 - 5,45 - 3,45 - 3,0";

}  // namespace

BOOST_AUTO_TEST_SUITE(profile)

BOOST_AUTO_TEST_CASE(a_dovetail_is_ordered_by_adjacency) {
  const auto model = model_of(spindle());
  BOOST_TEST(text_of(model.shapes) == spindle_drawing);
  BOOST_TEST(model.purely_turned);
}

BOOST_AUTO_TEST_CASE(pose_unit_and_encoding_change_nothing) {
  BOOST_TEST(shapes_of(askew(spindle())) == spindle_drawing);
  BOOST_TEST(shapes_of(rotated(spindle(), {1, 0, 0}, 180)) == spindle_drawing);
  BOOST_TEST(shapes_of(askew(in_halves(spindle()))) == spindle_drawing);
  BOOST_TEST(shapes_of(askew(as_nurbs(spindle()))) == spindle_drawing);
  for (const Unit unit : {Unit::inch, Unit::metre}) {
    BOOST_TEST(text_of(swarf::turning::build_model(body_of(askew(spindle()), unit), false).shapes) ==
               spindle_drawing);
  }
}

BOOST_AUTO_TEST_CASE(the_frame_starts_at_the_heavy_end_unless_flipped) {
  const Solid part = moved(revolve({{0, 0}, {4, 0}, {4, 20}, {9, 20}, {9, 30}, {0, 30}}), {1, 2, 3});
  const auto frame = model_of(part).frame.value_or(swarf::brep::Frame{});
  BOOST_TEST(distance(frame.origin, Vec3{1, 2, 33}) < 1e-6);
  BOOST_TEST(distance(frame.z, Vec3{0, 0, -1}) < 1e-9);
  BOOST_TEST(text_of(model_of(part, true).shapes) == "external: 0,30 - 9,30 - 9,20 - 4,20 - 4,0 - 0,0");
}

BOOST_AUTO_TEST_CASE(a_symmetric_outside_has_its_blind_bore_in_front) {
  const Solid cup = revolve({{0, 0}, {10, 0}, {10, 20}, {4, 20}, {4, 12}, {0, 10}});
  const char* drawn = "external: 4,20 - 10,20 - 10,0 - 0,0\nfront: 4,20 - 4,12 - 0,10";
  BOOST_TEST(shapes_of(cup) == drawn);
  BOOST_TEST(shapes_of(rotated(cup, {0, 1, 0}, 180)) == drawn);
}

BOOST_AUTO_TEST_CASE(a_face_groove_is_external) {
  BOOST_TEST(shapes_of(revolve({{4, 0}, {30, 0}, {30, 10}, {20, 10}, {20, 6}, {12, 6}, {12, 10}, {4, 10}})) ==
             "external: 4,10 - 12,10 - 12,6 - 20,6 - 20,10 - 30,10 - 30,0 - 4,0\nthrough: 4,10 - 4,0");
}

BOOST_AUTO_TEST_CASE(a_dovetail_in_a_bore_stays_in_the_bore) {
  BOOST_TEST(shapes_of(revolve({{5, 0}, {20, 0}, {18, 30}, {5, 30}, {5, 18}, {8, 20}, {8, 10}, {5, 12}})) ==
             "external: 5,30 - 18,30 - 20,0 - 5,0\nthrough: 5,30 - 5,18 - 8,20 - 8,10 - 5,12 - 5,0");
}

BOOST_AUTO_TEST_CASE(a_ball_is_one_arc_from_pole_to_pole) {
  const Solid ball = sphere({1, 2, 3}, 5);
  for (const Solid& part : {ball, askew(ball), in_halves(ball)})
    BOOST_TEST(shapes_of(part) == "external: 0,10 ccw 0,0");
}

BOOST_AUTO_TEST_CASE(a_bore_may_open_through_a_sphere_or_a_cone) {
  const Solid drill = cylinder({0, 0, -20}, {0, 0, 20}, 3);
  BOOST_TEST(shapes_of(askew(cut(sphere({}, 5), drill))) == "external: 3,8 ccw 3,0\nthrough: 3,8 - 3,0");
  BOOST_TEST(shapes_of(cut(cone({}, {0, 0, 10}, 10, 0), drill)) ==
             "external: 3,7 - 10,0 - 3,0\nthrough: 3,7 - 3,0");
}

BOOST_AUTO_TEST_CASE(a_ring_of_round_section_is_one_closed_arc) {
  for (const Solid& ring : {torus(10, 2), askew(in_halves(torus(10, 2)))}) {
    const auto model = model_of(ring);
    BOOST_REQUIRE(model.shapes.size() == 1 && model.shapes[0].profile.size() == 1);
    const auto& arc = model.shapes[0].profile[0];
    BOOST_TEST((arc.start.x == arc.end.x && arc.start.z == arc.end.z && !arc.clockwise));
    BOOST_TEST(std::hypot(arc.centre.x - 10, arc.centre.z - 2) < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(a_ring_of_half_round_section_starts_at_its_throat) {
  const Solid ring = revolve({{12, 0}, {8, 0, {{10, 2}}}});
  BOOST_TEST(shapes_of(askew(ring)) == "external: 8,0 ccw 12,0 - 8,0");
}

BOOST_AUTO_TEST_CASE(a_torus_split_at_its_seam_is_one_segment) {
  const Solid shaft = revolve({{0, 0}, {10, 0}, {10, 30}, {0, 35}});
  const Solid beaded = revolve({{0, 0}, {10, 0}, {10, 18}, {10, 22, {{12, 20}}}, {10, 30}, {0, 35}});
  const Solid tube = moved(torus(10, 2), {0, 0, 20});
  BOOST_TEST(shapes_of(beaded) == "external: 0,35 - 10,30 - 10,22 ccw 10,18 - 10,0 - 0,0");
  BOOST_TEST(shapes_of(in_halves(cut(shaft, tube))) ==
             "external: 0,35 - 10,30 - 10,22 cw 10,18 - 10,0 - 0,0");
}

BOOST_AUTO_TEST_CASE(voids_are_shapes_of_their_own) {
  const Solid plug = cone({}, {0, 0, 30}, 20, 15);
  BOOST_TEST(shapes_of(cut(plug, cylinder({0, 0, 5}, {0, 0, 9}, 3))) ==
             "external: 0,30 - 15,30 - 20,0 - 0,0\nvoid: 0,9 - 3,9 - 3,5 - 0,5");
  BOOST_TEST(shapes_of(cut(sphere({}, 10), sphere({}, 8))) == "external: 0,20 ccw 0,0\nvoid: 0,18 ccw 0,2");
}

BOOST_AUTO_TEST_CASE(a_turned_spline_sweeps_the_volume_of_the_solid) {
  const Solid knob = revolve({{0, 0}, {12, 0}, {0, 30, {{13, 6}, {6, 14}, {7, 24}}}});
  for (const Solid& part : {knob, askew(in_halves(knob)), as_nurbs(knob)}) {
    const auto model = model_of(part);
    BOOST_REQUIRE_EQUAL(text_of(model.shapes), "external: 0,30 ~ 12,0 - 0,0");
    const auto& points = model.shapes[0].profile[0].points;
    double swept = 0;
    for (std::size_t k = 1; k < points.size(); ++k) {
      const auto a = points[k - 1];
      const auto b = points[k];
      swept += pi * (a.z - b.z) * (a.x * a.x + a.x * b.x + b.x * b.x) / 3;
    }
    BOOST_TEST(swept == volume(knob), boost::test_tools::tolerance(3e-4));
  }
}

BOOST_AUTO_TEST_SUITE_END()
