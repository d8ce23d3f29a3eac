// A part has the same features in any pose, in any unit, with its entities in any order, and however its
// faces are split and stored.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <cctype>
#include <numeric>
#include <random>

#include "tests/stdlib-rules/reading.hpp"
#include "tests/workshop/crossing_cuts.hpp"
#include "tests/workshop/milled_samples.hpp"
#include "tests/workshop/samples.hpp"

using namespace workshop;

namespace {

/// Gives each entity another number, and lists each shell's faces in another order.
std::string renumbered(std::string text, std::mt19937& random) {
  for (auto at = text.find("CLOSED_SHELL("); at != std::string::npos;
       at = text.find("CLOSED_SHELL(", at + 1)) {
    const std::size_t first = text.find('#', at);
    const std::size_t end = text.find(')', first);
    std::vector<std::string> faces;
    for (std::size_t face = first; face < end; face = text.find('#', face + 1))
      faces.push_back("#" + std::to_string(std::stoul(text.substr(face + 1, 12))));
    std::ranges::shuffle(faces, random);
    std::string list;
    for (const std::string& face : faces) (list += list.empty() ? "" : ",") += face;
    text.replace(first, end - first, list);
  }
  std::vector<std::size_t> numbers(static_cast<std::size_t>(std::ranges::count(text, '#')) + 1);
  std::iota(numbers.begin(), numbers.end(), 1);
  std::ranges::shuffle(numbers, random);
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    result += text[at++];
    if (result.back() != '#' || std::isdigit(text[at]) == 0) continue;
    std::size_t digits = 0;
    result += std::to_string(numbers.at(std::stoul(text.substr(at, 12), &digits)));
    at += digits;
  }
  return result;
}

/// Each feature's type and sizes, to a hundredth.
std::vector<std::string> features_of(const std::string& step) {
  const swarf::Body body = reading::report_of(step).bodies.at(0);
  std::vector<std::string> lines{body.kind};
  for (const swarf::Feature& feature : body.features) {
    std::string& line = lines.emplace_back(feature.type);
    for (const swarf::Parameter& parameter : feature.params) {
      if (const auto* number = std::get_if<double>(&parameter.value))
        line += fmt::format(" {}={:.2f}", parameter.name, *number + 1e-4);
    }
  }
  std::ranges::sort(lines);
  return lines;
}

Solid drilled_block() {
  const Solid counterbore = revolve({{0, -1}, {3, -1}, {3, 14}, {5, 14}, {5, 21}, {0, 21}});
  const Solid pointed = revolve({{0, 6}, {2, 7.2}, {2, 18}, {5, 21}, {0, 21}});
  return cut(box({-30, -20, 0}, {30, 20, 20}),
             {counterbore, moved(pointed, {15, 8, 0}), cylinder({-31, 9, 10}, {-18, 9, 10}, 2),
              box({8, -15, 12}, {25, -5, 21})});
}

std::map<std::string, Solid> varied_parts() {
  std::map<std::string, Solid> parts = milling::example_parts();
  parts.erase("plain");
  parts.insert({{"drilled", drilled_block()},
                {"drilled plate", samples::plate()},
                {"quadrant", samples::quadrant()},
                {"nozzle", samples::nozzle()},
                {"shaft", samples::shaft()},
                {"screw", samples::screw()},
                {"gear", samples::gear()},
                {"knob", samples::knob()},
                {"stud", samples::stud()},
                {"damaged", damaged_part()},
                {"lattice", lattice(2, 1)}});
  return parts;
}

}  // namespace

BOOST_AUTO_TEST_CASE(features_do_not_depend_on_pose_unit_or_numbering) {
  std::mt19937 random(4);  // NOLINT(cert-msc32-c,cert-msc51-cpp): a failure must be repeatable.
  std::uniform_real_distribution<double> any(-180, 180);
  for (const auto& [name, part] : varied_parts()) {
    BOOST_TEST_INFO_SCOPE(name);
    const std::vector<std::string> expected = features_of(step_text(part));
    BOOST_TEST(expected.size() > 1U);
    for (const Unit unit : {Unit::millimetre, Unit::inch, Unit::metre}) {
      const Vec3 about{any(random), any(random), any(random)};
      const Solid turned = rotated(part, about, any(random));
      const Solid posed = moved(turned, {any(random), any(random), any(random)});
      BOOST_TEST(features_of(renumbered(step_text(posed, unit), random)) == expected,
                 boost::test_tools::per_element());
    }
  }
}

BOOST_AUTO_TEST_CASE(features_do_not_depend_on_how_faces_are_split_or_stored) {
  for (const auto& [name, part] : varied_parts()) {
    BOOST_TEST_INFO_SCOPE(name);
    const std::vector<std::string> expected = features_of(step_text(part));
    BOOST_TEST(features_of(step_text(in_halves(part))) == expected, boost::test_tools::per_element());
    BOOST_TEST(features_of(step_text(as_nurbs(part))) == expected, boost::test_tools::per_element());
  }
}
