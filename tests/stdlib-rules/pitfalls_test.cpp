// Parts on which recognisers and readers are known to go wrong.
#include <boost/test/unit_test.hpp>

#include "tests/stdlib-rules/reading.hpp"
#include "tests/workshop/samples.hpp"

using namespace workshop;
using namespace reading;

namespace {

Solid block() { return box({-30, -20, 0}, {30, 20, 20}); }
Solid drill(double x, double y, double diameter) { return cylinder({x, y, -50}, {x, y, 100}, diameter / 2); }
Solid countersink() { return revolve({{0, -1}, {3, -1}, {3, 16}, {8, 21}, {0, 21}}); }
Solid flange() {
  return cut(revolve({{15, 0}, {40, 0}, {40, 8}, {20, 8}, {20, 20}, {15, 20}}),
             samples::around(drill(30, 0, 6), 4));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(pitfalls)

BOOST_AUTO_TEST_CASE(a_ring_groove_with_chamfered_lead_ins_is_one_groove) {
  const auto body = body_of(revolve({{0, 0},
                                     {10, 0},
                                     {10, 9.7},
                                     {9.7, 10},
                                     {8.5, 10},
                                     {8.5, 12},
                                     {9.7, 12},
                                     {10, 12.3},
                                     {10, 30},
                                     {0, 30}}));
  BOOST_TEST(sizes(body, "groove", {"depth"}) == "1.5");
}

BOOST_AUTO_TEST_CASE(each_chamfer_of_a_turned_screw_is_found) {
  const auto body =
      body_of(revolve({{0, 0}, {7, 0}, {8, 1}, {8, 5.5}, {7.5, 6}, {4, 6}, {4, 29.2}, {3.2, 30}, {0, 30}}));
  BOOST_TEST(sizes(body, "chamfer", {"width", "angle"}) == "0.5x45 0.8x45 1x45");
}

BOOST_AUTO_TEST_CASE(a_countersink_crossed_by_another_bore_keeps_its_diameter_and_angle) {
  const auto body = body_of(cut(block(), {countersink(), drill(7, 0, 3)}));
  BOOST_TEST(sizes(body, "countersunk_hole", {"diameter", "countersink_diameter", "countersink_angle"}) ==
             "6x14x90");
}

BOOST_AUTO_TEST_CASE(a_flat_case_and_a_rounded_bracket_are_milled) {
  const Solid plate = box({-30, -20, 0}, {30, 20, 5});
  const auto flat_case = body_of(
      cut(plate, {cylinder({-40, 0, 2.5}, {-20, 0, 2.5}, 1), cylinder({20, 0, 2.5}, {40, 0, 2.5}, 1)}));
  BOOST_TEST(flat_case.kind == "milled");
  BOOST_TEST(sizes(flat_case, "blind_hole", {"diameter", "depth"}) == "2x10 2x10");
  BOOST_TEST(body_of(fillet(plate, {{0, 20, 5}, {0, 20, 0}, {0, -20, 5}, {0, -20, 0}}, 2)).kind == "milled");
}

BOOST_AUTO_TEST_CASE(a_flange_has_a_turned_bore_and_a_bolt_circle_along_any_axis) {
  for (const Solid& part : {flange(), rotated(flange(), {1, 0, 0}, 90), rotated(flange(), {0, 1, 0}, 90)}) {
    for (const swarf::Body& body : {report_of(step_text(part)).bodies.at(0), body_of(part)}) {
      BOOST_TEST(body.kind == "mill-turn");
      BOOST_TEST(sizes(body, "hole", {"diameter"}) == "6 6 6 6");
      BOOST_TEST(sizes(body, "pattern", {"count", "circle_diameter"}) == "4x60");
      BOOST_TEST(sizes(body, "cylindrical", {"diameter"}) == "30 40 6 6 6 6 80");
    }
  }
}

BOOST_AUTO_TEST_CASE(faces_stored_in_pieces_are_counted_once) {
  BOOST_TEST(sizes(body_of(in_halves(cut(block(), drill(0, 0, 8)))), "hole", {"diameter"}) == "8");
  const double side = 3 * std::sqrt(0.5);
  const Solid key = extrude({{-3, 13},
                             {0, 10, {{-side, 13 - side}}},
                             {3, 13, {{side, 13 - side}}},
                             {3, 27},
                             {0, 30, {{side, 27 + side}}},
                             {-3, 27, {{-side, 27 + side}}}},
                            -15, -6.5);
  const auto shaft = body_of(cut(cylinder({}, {0, 0, 50}, 10), rotated(key, {1, 0, 0}, 90)));
  BOOST_TEST(sizes(shaft, "keyway", {"width", "length"}) == "6x20");
  BOOST_TEST(all(shaft, "hole").empty());
}

BOOST_AUTO_TEST_CASE(coaxial_bores_with_air_between_them_are_separate_holes) {
  const auto lugs = body_of(cut(block(), {box({-10, -30, 5}, {40, 30, 15}), drill(15, 0, 8)}));
  BOOST_TEST(sizes(lugs, "hole", {"diameter", "depth"}) == "8x5 8x5");
  const Solid one = cut(block(), drill(0, 0, 8));
  const auto pair = report_of(step_text(compound({one, cut(box({-9, -9, 25}, {9, 9, 45}), drill(0, 0, 8))})));
  BOOST_TEST(pair.bodies.size() == 2U);
  for (const swarf::Body& body : pair.bodies)
    BOOST_TEST(sizes(body, "hole", {"diameter", "depth"}) == "8x20");
}

BOOST_AUTO_TEST_CASE(the_two_flanges_of_a_spool_have_a_pattern_each) {
  const Solid spool = revolve({{0, 0}, {40, 0}, {40, 5}, {15, 5}, {15, 45}, {40, 45}, {40, 50}, {0, 50}});
  BOOST_TEST(sizes(body_of(cut(spool, samples::around(drill(30, 0, 6), 6))), "pattern", {"count"}) == "6 6");
}

BOOST_AUTO_TEST_CASE(bores_that_cross_obliquely_make_no_counterbore) {
  const auto body = body_of(cut(block(), {drill(0, 0, 10), cylinder({-40, 0, 2}, {40, 0, 18}, 2)}));
  BOOST_TEST(sizes(body, "hole", {"diameter"}) == "10 4");
  BOOST_TEST(all(body, "through_hole").size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_bore_with_two_flats_is_no_plain_hole) {
  for (const Solid& blank : {block(), cylinder({}, {0, 0, 20}, 15)}) {
    const auto body = body_of(cut(blank, common(drill(0, 0, 10), box({-4, -9, -1}, {4, 9, 21}))));
    BOOST_TEST(all(body, "hole").empty());
    BOOST_TEST(sizes(body, "double_d_bore", {"diameter", "across_flats"}) == "10x8");
  }
}

BOOST_AUTO_TEST_CASE(tori_and_spheres_are_read_on_the_right_part_of_their_surface) {
  const auto split = body_of(in_halves(cut(cylinder({0, 0, -10}, {0, 0, 10}, 10), torus(10, 2))));
  BOOST_TEST(sizes(split, "groove", {"width", "depth"}) == "4x2");
  const auto lemon = body_of(revolve({{0, -6}, {2, -6}, {0, 8, {{4, 0}}}}));
  BOOST_TEST(sizes(lemon, "contour", {"width", "depth"}) == "14x4");
  const auto ball = body_of(fuse(cylinder({0, 0, -20}, {}, 5), sphere({}, 5)));
  BOOST_TEST(sizes(ball, "ball_end", {"width", "depth"}) == "5x5");
}

BOOST_AUTO_TEST_CASE(sizes_follow_the_units_of_the_file) {
  const std::string in_metres = step_text(cut(block(), countersink()), Unit::metre);
  std::string in_degrees = step_text(cut(block(), countersink()), Unit::inch);
  const auto replace = [&](const std::string& old, const std::string& with) {
    BOOST_REQUIRE(in_degrees.find(old) != std::string::npos);
    in_degrees.replace(in_degrees.find(old), old.size(), with);
  };
  const std::string radian = "( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) );";
  replace("0.785398163397", "45.");
  replace(radian,
          "( CONVERSION_BASED_UNIT('DEGREE',#90001) NAMED_UNIT(*) PLANE_ANGLE_UNIT() );\n"
          "#90001 = PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925199),#90002);\n#90002 = " +
              radian);
  for (const std::string& text : {in_metres, in_degrees}) {
    BOOST_TEST(sizes(report_of(text).bodies.at(0), "hole", {"diameter", "countersink_angle"}) == "6x90");
  }
}

BOOST_AUTO_TEST_CASE(a_spline_that_is_nearly_a_cylinder_stays_a_spline) {
  const auto body =
      body_of(as_nurbs(revolve({{0, 0}, {10, 0}, {10, 30, {{10.03, 10}, {9.98, 20}}}, {0, 30}})));
  BOOST_TEST(all(body, "cylindrical").empty());
  BOOST_TEST(all(body, "spline_contour").size() == 1U);
  BOOST_TEST(sizes(body_of(as_nurbs(cylinder({}, {0, 0, 30}, 10))), "cylindrical", {"diameter"}) == "20");
}

BOOST_AUTO_TEST_CASE(a_face_on_an_unsupported_surface_is_undefined_with_a_warning) {
  std::string text = step_text(cut(block(), drill(0, 0, 8)));
  text.replace(text.find("CYLINDRICAL"), std::string("CYLINDRICAL").size(), "MYSTERIOUS");
  const swarf::Report report = report_of(text);
  BOOST_REQUIRE(!report.warnings.empty());
  BOOST_TEST(report.warnings.front().find("MYSTERIOUS_SURFACE") != std::string::npos);
  BOOST_TEST(std::ranges::count(report.bodies.at(0).faces, "undefined", &swarf::Face::role) == 1);
}

BOOST_AUTO_TEST_SUITE_END()
