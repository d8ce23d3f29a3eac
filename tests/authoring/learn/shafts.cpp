#include "tests/authoring/learn/shafts.hpp"

namespace shafts {

std::string step_text(const workshop::Outline& groove) {
  workshop::Outline outline = {{0, 0}, {20, 0}};
  outline.insert(outline.end(), groove.begin(), groove.end());
  outline.insert(outline.end(), {{groove.back().x, 100}, {0, 100}});
  return workshop::step_text(workshop::revolve(outline));
}

swarf::Sample sample(const workshop::Outline& groove) {
  swarf::Sample sample{swarf::Part::parse(step_text(groove), "shaft.step")};
  const swarf::Report report = swarf::recognize(swarf::Rules(no_rules), sample.part);
  const std::vector<swarf::Segment>& profile = report.bodies.at(0).shapes.at(0).profile;
  for (std::size_t i = 2; i + 2 < profile.size(); ++i)
    sample.faces.insert(sample.faces.end(), profile[i].faces.begin(), profile[i].faces.end());
  return sample;
}

workshop::Outline square(double width, double depth) { return dovetail(width, depth, 0); }

workshop::Outline dovetail(double mouth, double depth, double overhang) {
  return {{20, 60}, {20 - depth, 60 - overhang}, {20 - depth, 60 + mouth + overhang}, {20, 60 + mouth}};
}

std::vector<swarf::Feature> found(const std::string& text, const swarf::Part& part, bool flip) {
  const swarf::Rules rules({.standard = false, .texts = {{"mine.rules", text}}});
  return swarf::recognize(rules, part, {flip}).bodies.at(0).features;
}

bool contains(const std::string& text, const std::string& piece) {
  return text.find(piece) != std::string::npos;
}

}  // namespace shafts
