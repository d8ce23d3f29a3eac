// Directions within arcs, against the same question asked in angles.
#include "brep/sector.hpp"

#include <boost/test/unit_test.hpp>

using swarf::brep::Vec2;

namespace {

double radians(int degrees) { return degrees * swarf::brep::pi / 180; }
Vec2 towards(int degrees) { return {std::cos(radians(degrees)), std::sin(radians(degrees))}; }

}  // namespace

BOOST_AUTO_TEST_CASE(a_sector_holds_the_directions_between_its_ends) {
  for (int from = 0; from < 360; from += 30) {
    for (int sweep = 0; sweep <= 360; sweep += 10) {
      int wrong = 0;
      for (int turn = 5; turn < 360; turn += 10) {
        const bool held =
            in_sector(towards(from + turn), towards(from), towards(from + sweep), radians(sweep));
        wrong += held == (turn < sweep) ? 0 : 1;
      }
      BOOST_TEST(wrong == 0, "from " << from << " through " << sweep);
    }
  }
}
