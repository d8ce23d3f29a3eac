// Outlines, and the proof of volumes against a solid.
#include <boost/test/unit_test.hpp>
#include <numbers>

#include "model/regions/overlap.hpp"
#include "model/regions/prover.hpp"
#include "step/reader.hpp"
#include "swarf/part.hpp"
#include "tests/workshop/workshop.hpp"

namespace {

using namespace swarf::regions;
using std::numbers::pi;

Ring square_at(double x, double y, double side) {
  return {{{x, y}}, {{x + side, y}}, {{x + side, y + side}}, {{x, y + side}}};
}

/// 30 long and 10 wide, with round ends.
Ring obround() { return {{{0, 0}}, {{20, 0}, 1}, {{20, 10}}, {{0, 10}, 1}}; }

bool is_clear(const workshop::Solid& solid, const Volume& volume) {
  const swarf::Part part = swarf::Part::parse(step_text(solid), "part");
  return Prover(part.model().bodies.at(0)).is_clear(Gauge(volume));
}

workshop::Solid tray() {
  return cut(workshop::box({0, 0, 0}, {40, 40, 20}), workshop::box({10, 10, 5}, {30, 30, 21}));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(regions, *boost::unit_test::tolerance(1e-9))

BOOST_AUTO_TEST_CASE(a_ring_is_measured_with_its_arcs) {
  BOOST_TEST(area_of(obround()) == 200 + 25 * pi);
  BOOST_TEST(perimeter_of(obround()) == 40 + 10 * pi);
  BOOST_TEST(extent_of(obround(), {1, 0}).size() == 30.0);
  BOOST_TEST(std::abs(long_direction(obround()).x) == 1.0);
  BOOST_TEST(volume_about_axis(square_at(2, 0, 3)) == pi * (25 - 4) * 3);
}

BOOST_AUTO_TEST_CASE(an_island_is_no_part_of_its_region) {
  const std::vector rings = {obround(), square_at(8, 3, 4)};
  const Region region(rings);
  BOOST_TEST(region.holds({24, 5}));
  BOOST_TEST(!region.holds({24.9, 0.1}));
  BOOST_TEST(!region.holds({10, 5}));
  BOOST_TEST(!region.holds({7.9, 5}, 0.2));
}

BOOST_AUTO_TEST_CASE(a_region_is_clipped_to_a_polygon) {
  const std::vector<Ring> rings = {square_at(0, 0, 10)};
  const std::vector<Vec2> half = {{-5, -5}, {4, -5}, {4, 15}, {-5, 15}};
  BOOST_TEST(share_within(rings, half) == 0.4, boost::test_tools::tolerance(1e-5));
}

BOOST_AUTO_TEST_CASE(a_volume_may_touch_the_part_but_not_enter_it) {
  BOOST_TEST(is_clear(tray(), {{}, {square_at(10, 10, 20)}, {5, 25}}));
  BOOST_TEST(!is_clear(tray(), {{}, {square_at(10, 10, 20.1)}, {5, 25}}));
}

BOOST_AUTO_TEST_CASE(a_face_that_spans_a_volume_is_found_though_its_edges_are_outside) {
  BOOST_TEST(!is_clear(tray(), {{}, {square_at(15, 15, 5)}, {4.9, 25}}));
}

BOOST_AUTO_TEST_SUITE_END()
