// Rules learned from seeded random profiles.
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <random>

#include "authoring/examples/examples.hpp"
#include "authoring/learn/drawing.hpp"
#include "authoring/learn/proposal.hpp"
#include "swarf/tools.hpp"

namespace {

using namespace swarf;
using turning::Point;
using turning::Segment;

/// Lines and arcs that head in steps of 15 degrees, so that planes, cylinders and tangents are common.
turning::Shape random_shape(std::mt19937& random) {
  const auto pick = [&](int low, int high) {
    return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
  };
  const auto towards = [](Point from, int steps, double distance) {
    const double angle = steps * brep::pi / 12;
    return Point{from.x + (steps % 12 == 0 ? 0 : distance * std::sin(angle)),
                 from.z - ((steps + 6) % 12 == 0 ? 0 : distance * std::cos(angle))};
  };
  turning::Shape shape{pick(0, 1) == 0 ? turning::ShapeKind::external : turning::ShapeKind::through};
  Point at{200, 200};
  int heading = 0;
  for (int count = pick(3, 9); count > 0; --count) {
    if (pick(0, 2) != 0) heading = pick(0, 1) == 0 ? 6 * pick(-1, 1) : pick(-9, 9);
    const double size = pick(500, 9000) / 997.0;
    Segment segment{{brep::FaceId{0}}, turning::CurveKind::line, at, towards(at, heading, size)};
    if (pick(0, 2) == 0) {
      const int sense = 2 * pick(0, 1) - 1;
      segment.curve = turning::CurveKind::arc;
      segment.clockwise = sense > 0;
      segment.radius = size;
      segment.centre = towards(at, heading + 6 * sense, size);
      heading += sense * pick(1, 14);
      segment.end = towards(segment.centre, heading - 6 * sense, size);
    }
    at = segment.end;
    shape.profile.push_back(segment);
  }
  return shape;
}

turning::Shape resized(turning::Shape shape, double scale, Point shift) {
  for (Segment& segment : shape.profile) {
    for (Point* point : {&segment.start, &segment.end, &segment.centre})
      *point = {point->x * scale + shift.x, point->z * scale + shift.z};
    segment.radius *= scale;
  }
  return shape;
}

learn::Specimen between_guides(const turning::Shape& shape) {
  return {std::make_shared<infer::Scene>(shape), {0, 1, shape.profile.size() - 2}};
}

Rules compiled(const std::string& text) {
  return Rules({.standard = false, .texts = {{"random.rules", text}}});
}

bool matches(const Rules& rules, const learn::Specimen& specimen) {
  return learn::try_rule(rules.knowledge(), rules.knowledge().book->rules.front(), specimen).has_value();
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_learned_rule_parses_survives_formatting_and_matches_its_profile_scaled_and_shifted) {
  std::mt19937 random(2019);
  for (int round = 0; round < 500; ++round) {
    const turning::Shape shape = random_shape(random);
    const learn::Specimen specimen = between_guides(shape);
    learn::Proposal proposal{"random", "Random", "From a random profile."};
    proposal.add_guides(specimen);
    const std::string text =
        format_rules(proposal.text(specimen, "example " + learn::draw(specimen, 1).text), "random.rules");
    BOOST_TEST_CONTEXT(text) {
      BOOST_TEST(format_rules(text, "random.rules") == text);
      const Rules rules = compiled(text);
      BOOST_TEST(rules.warnings().empty());
      BOOST_TEST(rules.test().at(0).failure == "");
      const double scale = 0.5 + static_cast<double>(random() % 2000) / 100;
      const turning::Shape other =
          resized(shape, scale, {static_cast<double>(random() % 90), -static_cast<double>(random() % 90)});
      BOOST_TEST(matches(rules, between_guides(other)));
      BOOST_TEST(matches(rules, between_guides(infer::flipped(other)).read(true)));
    }
  }
}
