// Helpers of the hole tests.
#include "tests/stdlib-rules/reading.hpp"

#include <fmt/format.h>

#include "swarf/part.hpp"

namespace reading {

swarf::Report report_of(const std::string& step) {
  static const swarf::Rules rules;
  return recognize(rules, swarf::Part::parse(step, "part.step"));
}

swarf::Body body_of(const workshop::Solid& solid) {
  return report_of(step_text(moved(rotated(solid, {2, -1, 0.6}, 117), {-30, 55, 8}))).bodies.at(0);
}

std::vector<swarf::Feature> all(const swarf::Body& body, const std::string& kind) {
  std::vector<swarf::Feature> found = body.features;
  std::erase_if(found, [&](const swarf::Feature& each) { return each.type != kind && each.family != kind; });
  return found;
}

std::string sizes(const swarf::Body& body, const std::string& kind, const std::vector<std::string>& names) {
  std::vector<std::string> words;
  for (const swarf::Feature& feature : all(body, kind)) {
    std::string& word = words.emplace_back();
    for (const std::string& name : names) {
      const auto value = feature.number(name);
      (word += word.empty() ? "" : "x") +=
          value ? fmt::format("{:g}", std::round(*value * 1000) / 1000) : "?";
    }
  }
  std::ranges::sort(words);
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace reading
