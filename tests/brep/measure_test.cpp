// Measurements and recovery, against Open CASCADE and against the sizes that parts were built with.
#include "brep/measure.hpp"

#include <boost/test/unit_test.hpp>
#include <set>
#include <sstream>

#include "step/reader.hpp"
#include "tests/brep/oracle.hpp"
#include "tests/support/reference_parts.hpp"
#include "tests/workshop/workshop.hpp"

using namespace swarf::brep;
using boost::test_tools::tolerance;
using workshop::Solid;

namespace {

Body body_of(const std::string& text) { return swarf::step::read(text, "p.step").bodies.at(0); }
Solid tilted(const Solid& solid) { return moved(rotated(solid, {1, 2, 3}, 50), {40, -70, 15}); }

std::set<std::string_view> kinds_of(const Solid& solid) {
  std::set<std::string_view> kinds;
  for (const Face& face : body_of(step_text(solid)).faces) kinds.insert(name_of(face.surface));
  return kinds;
}

void check_face(const Body& body, FaceId face, const oracle::FaceFacts& facts) {
  BOOST_TEST(area_of(body, face) == facts.area, tolerance(0.015));
  const Interval reach = extent(body, face, {1, 0, 0});
  BOOST_TEST(std::abs(reach.low - facts.box.x.low) + std::abs(reach.high - facts.box.x.high) < 0.02);
  BOOST_TEST(contains(body, face, point_inside(body, face)));
  for (const oracle::Spot& spot : facts.spots) {
    BOOST_TEST(contains(body, face, spot.point) == spot.inside);
    std::vector<double> found;
    crossings(body, face, {spot.point, spot.outward}, {-0.1, 0.13}, found);
    BOOST_TEST(found.size() == (spot.inside ? 1U : 0U));
    if (spot.inside) BOOST_TEST(dot(outward_normal(body, face, spot.point), spot.outward) > 0.9999);
  }
}

void check_forms(const std::vector<Solid>& forms) {
  for (const Solid& form : forms) {
    const std::string text = step_text(form);
    const Body body = body_of(text);
    const auto facts = oracle::measure(text);
    for (std::uint32_t i = 0; i < body.faces.size(); ++i) {
      const Face& face = body.faces[i];
      BOOST_TEST_CONTEXT(name_of(face.surface) << " #" << face.entity) {
        check_face(body, FaceId{i}, facts.at(face.entity));
      }
    }
  }
}

void check_against_open_cascade(const Solid& solid) {
  check_forms({solid, tilted(in_halves(solid)), tilted(as_nurbs(solid))});
}

/// A plane, a cylinder, a torus, a cone and a sphere.
Solid knob() {
  return workshop::revolve({{0, 0}, {10, 0}, {10, 10}, {8, 12, {{9.2, 11.6}}}, {5, 20}, {0, 25, {{3, 24}}}});
}
Solid vase() { return workshop::revolve({{0, 0}, {10, 0}, {6, 30, {{14, 8}, {9, 18}, {5, 24}}}, {0, 30}}); }
Solid cam() { return workshop::extrude({{0, 0}, {30, 0}, {0, 0.5, {{28, 9}, {15, 14}, {6, 6}}}}, 0, 8); }

}  // namespace

BOOST_AUTO_TEST_CASE(turned_faces_measure_as_in_open_cascade) { check_against_open_cascade(knob()); }

BOOST_AUTO_TEST_CASE(faces_with_holes_measure_as_in_open_cascade) {
  check_against_open_cascade(
      cut(workshop::cylinder({0, 0, 0}, {0, 0, 30}, 10), workshop::cylinder({-20, 1, 9}, {20, 1, 19}, 4)));
}

BOOST_AUTO_TEST_CASE(poles_and_apexes_measure_as_in_open_cascade) {
  check_against_open_cascade(workshop::cone({0, 0, 0}, {12, 0, 0}, 5, 0));
  const Solid ball = workshop::sphere({0, 0, 0}, 7);
  const Solid bitten = cut(ball, workshop::box({0, 0, 0}, {9, 9, 9}));
  check_forms({ball, tilted(as_nurbs(ball)), bitten, tilted(as_nurbs(bitten))});
}

// Open CASCADE does not read these halves back as it wrote them, so the drawing is the judge.
BOOST_AUTO_TEST_CASE(each_point_of_a_ball_is_in_exactly_one_of_its_halves) {
  const Body body = body_of(step_text(in_halves(workshop::sphere({0, 0, 0}, 7))));
  for (const FaceId half : {FaceId{0}, FaceId{1}})
    BOOST_TEST(area_of(body, half) == 2 * pi * 49, tolerance(1e-3));
  for (const Vec3 point : {Vec3{2, 3, 6}, Vec3{-6, -2, 3}, Vec3{3, -6, -2}}) {
    BOOST_TEST(contains(body, FaceId{0}, point) != contains(body, FaceId{1}, point));
  }
}

BOOST_AUTO_TEST_CASE(torus_bands_in_both_directions_measure_as_in_open_cascade) {
  const Solid ring = workshop::torus(20, 4);
  check_against_open_cascade(ring);
  check_against_open_cascade(cut(ring, workshop::box({0, 0, -9}, {30, 30, 9})));
  check_against_open_cascade(workshop::revolve({{18, -3}, {18, 3, {{24, 0}}}}));
}

BOOST_AUTO_TEST_CASE(both_sheets_of_a_self_crossing_torus_measure_as_in_open_cascade) {
  check_against_open_cascade(workshop::revolve({{0, -6}, {4, -6}, {4, 6, {{5, 0}}}, {0, 6}}));
  check_against_open_cascade(workshop::revolve({{0, -6}, {4, -6}, {4, 6, {{9, 0}}}, {0, 6}}));
}

BOOST_AUTO_TEST_CASE(swept_splines_measure_as_in_open_cascade) {
  check_against_open_cascade(vase());
  check_against_open_cascade(cam());
}

BOOST_AUTO_TEST_CASE(a_thin_ring_is_told_from_its_bore) {
  const Body body = body_of(step_text(workshop::revolve({{99.9, 0}, {100, 0}, {100, 5}, {99.9, 5}})));
  for (std::uint32_t i = 0; i < body.faces.size(); ++i) {
    if (name_of(body.faces[i].surface) != "plane") continue;
    BOOST_TEST(area_of(body, FaceId{i}) == pi * (100 * 100 - 99.9 * 99.9), tolerance(1e-9));
    BOOST_TEST(distance(point_inside(body, FaceId{i}), Axis{}) == 99.95, tolerance(4e-4));
    BOOST_TEST(length_of(body[body.coedges_of(FaceId{i}).front().edge]) == 200 * pi, tolerance(1e-9));
  }
}

BOOST_AUTO_TEST_CASE(splines_are_recovered_as_what_they_are) {
  using Kinds = std::set<std::string_view>;
  BOOST_TEST(kinds_of(tilted(as_nurbs(knob()))) == (Kinds{"plane", "cylinder", "torus", "cone", "sphere"}));
  BOOST_TEST(kinds_of(tilted(as_nurbs(vase()))) == (Kinds{"plane", "revolution"}));
  BOOST_TEST(kinds_of(tilted(as_nurbs(cam()))) == (Kinds{"plane", "extrusion"}));
  for (const Edge& edge : body_of(step_text(as_nurbs(knob()))).edges) {
    BOOST_TEST(!std::holds_alternative<SplineCurve>(edge.curve));
  }
}

BOOST_AUTO_TEST_CASE(a_spline_that_is_nearly_a_cylinder_is_not_one) {
  const Solid wavy = workshop::revolve({{0, 0}, {10, 0}, {10, 30, {{10.002, 10}, {9.998, 20}}}, {0, 30}});
  BOOST_TEST(kinds_of(as_nurbs(wavy)).count("revolution") == 1U);
}

BOOST_AUTO_TEST_CASE(the_halves_of_a_face_coincide_and_no_other_faces_do) {
  const Body body = body_of(step_text(tilted(as_nurbs(in_halves(knob())))));
  for (const Face& a : body.faces) {
    for (const Face& b : body.faces)
      BOOST_TEST(coincide(a.surface, b.surface, body.tolerance) == (a.surface.index() == b.surface.index()));
  }
}

BOOST_AUTO_TEST_CASE(turned_reference_parts_are_analytic_about_their_true_axis,
                     *boost::unit_test::precondition(support::have_reference_parts)) {
  const auto folder = support::reference_folder("turned");
  const std::string truth = support::text_of(folder / "truth.jsonl");
  for (const auto& file : support::step_files(folder)) {
    std::istringstream numbers(
        truth.substr(truth.find('[', truth.find("direction", truth.find(file.filename()))) + 1, 90));
    Vec3 direction;
    char comma = 0;
    numbers >> direction.x >> comma >> direction.y >> comma >> direction.z;
    for (const Face& face : body_of(support::text_of(file)).faces) {
      BOOST_TEST(face.surface.index() <= Surface(Torus{}).index(), file);
      const auto axis = axis_of(face.surface);
      const double lean = axis ? length(cross(axis->direction, direction)) : 0;
      const bool cross_hole = lean > 0.5;
      BOOST_TEST((cross_hole || lean < 1e-7), file << " leans by " << lean);
    }
  }
}
