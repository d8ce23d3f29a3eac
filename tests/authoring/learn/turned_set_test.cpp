// Grooves taught from one part of the turned reference set, against the set's own list of its grooves.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "tests/authoring/learn/shafts.hpp"
#include "tests/support/reference_parts.hpp"

namespace {

using Faces = std::vector<swarf::FaceNumber>;

struct Groove {
  std::string kind;
  Faces faces;
};

struct Reference {
  swarf::Part part;
  std::vector<Groove> grooves;
};

/// The faces of the segment that has the listed one's ends, in space.
Faces faces_at(const swarf::Body& body, const nlohmann::json& truth, const nlohmann::json& listed) {
  const auto is_end = [&](const swarf::Shape& shape, swarf::ProfilePoint point) {
    const swarf::Axis& axis = shape.axis;
    const std::array place = {axis.origin.x + point.z * axis.direction.x,
                              axis.origin.y + point.z * axis.direction.y,
                              axis.origin.z + point.z * axis.direction.z};
    double z = 0;
    for (std::size_t i = 0; i < place.size(); ++i)
      z += (place[i] - truth["origin"][i].get<double>()) * truth["direction"][i].get<double>();
    return std::ranges::any_of(std::array{"start", "end"}, [&](const char* end) {
      return std::hypot(point.x - listed[end][0].get<double>(), z - listed[end][1].get<double>()) < 0.01;
    });
  };
  for (const swarf::Shape& shape : body.shapes) {
    for (const swarf::Segment& segment : shape.profile) {
      if (is_end(shape, segment.start) && is_end(shape, segment.end)) return segment.faces;
    }
  }
  return {};
}

Faces sorted(Faces faces) {
  std::ranges::sort(faces);
  return faces;
}

std::vector<Reference> turned_set() {
  const std::filesystem::path folder = support::reference_folder("turned");
  std::ifstream lines(folder / "truth.jsonl");
  std::vector<Reference> set;
  for (std::string line; std::getline(lines, line);) {
    const nlohmann::json truth = nlohmann::json::parse(line);
    Reference reference{swarf::Part::load(folder / truth["file"].get<std::string>())};
    const swarf::Body body = swarf::recognize(swarf::Rules(shafts::no_rules), reference.part).bodies.at(0);
    for (const nlohmann::json& groove : truth["grooves"]) {
      Faces faces;
      for (const std::size_t segment : groove["core"])
        std::ranges::copy(faces_at(body, truth, truth["segments"][segment]), std::back_inserter(faces));
      reference.grooves.push_back({groove["kind"], sorted(faces)});
    }
    set.push_back(reference);
  }
  return set;
}

swarf::Sample first_of(const std::vector<Reference>& set, const std::string& kind) {
  for (const Reference& reference : set) {
    const auto groove = std::ranges::find(reference.grooves, kind, &Groove::kind);
    if (groove != reference.grooves.end()) return {reference.part, groove->faces};
  }
  throw swarf::Error("the set has no groove of the kind " + kind);
}

void check_finds_just(const std::vector<Reference>& set, const std::string& text,
                      const std::vector<std::string>& kinds) {
  std::size_t total = 0;
  for (const Reference& reference : set) {
    std::set<Faces> expected;
    std::set<Faces> actual;
    for (const Groove& groove : reference.grooves) {
      if (std::ranges::count(kinds, groove.kind) > 0) expected.insert(groove.faces);
    }
    for (const swarf::Feature& feature : shafts::found(text, reference.part))
      actual.insert(sorted(feature.faces));
    BOOST_TEST((actual == expected), kinds.back() << " in " << reference.part.name());
    total += actual.size();
  }
  BOOST_TEST_MESSAGE(kinds.back() << ": " << total << " found");
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_groove_taught_from_one_part_is_found_wherever_it_occurs_and_nowhere_else,
                     *boost::unit_test::precondition(support::have_reference_parts)) {
  const std::vector<Reference> set = turned_set();
  std::string text;
  for (const std::string kind : {"dovetail", "chamfered floor", "u"}) {
    text = swarf::learn_rule(shafts::no_rules, {"mine.rules", ""}, first_of(set, kind), kind).file;
    check_finds_just(set, text, {kind});
  }
  const swarf::Lesson in_bores_too =
      swarf::widen_rule(shafts::no_rules, {"mine.rules", text}, first_of(set, "internal u"), "u");
  check_finds_just(set, in_bores_too.file, {"u", "internal u"});
}
