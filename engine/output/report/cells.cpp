// The parts of a report as short texts.
#include "output/report/cells.hpp"

#include <algorithm>

#include "brep/overloaded.hpp"
#include "swarf/text.hpp"

namespace swarf::report {
namespace {

std::string value_text(const Parameter& parameter, int decimals) {
  return brep::match(
      parameter.value, [&](double value) { return decimal(value, decimals); },
      [](bool value) { return std::string(value ? "true" : "false"); },
      [](const std::string& value) { return '"' + value + '"'; },
      [&](const Vector& value) { return vector_text(value, decimals); });
}

}  // namespace

std::string face_list(const std::vector<FaceNumber>& faces) {
  std::vector<std::string> words;
  words.reserve(faces.size());
  for (const FaceNumber face : faces) words.push_back(std::to_string(face));
  return joined(words, " ");
}

std::string vector_text(const Vector& vector, int decimals) {
  return '(' +
         joined({decimal(vector.x, decimals), decimal(vector.y, decimals), decimal(vector.z, decimals)},
                ",") +
         ')';
}

std::string feature_list(const std::vector<std::size_t>& features) {
  std::vector<std::string> words;
  words.reserve(features.size());
  for (const std::size_t member : features) words.push_back(std::to_string(member + 1));
  return joined(words, " ");
}

std::string size_text(const Feature& feature, std::string_view name, int decimals) {
  const auto value = feature.number(std::string(name));
  return value ? decimal(*value, decimals) : "";
}

std::string other_parameters(const Feature& feature, std::initializer_list<std::string_view> shown,
                             int decimals) {
  std::vector<std::string> words;
  for (const Parameter& parameter : feature.params) {
    const bool numeric = std::holds_alternative<double>(parameter.value);
    if (numeric && std::ranges::find(shown, parameter.name) != shown.end()) continue;
    words.push_back(parameter.name + '=' + value_text(parameter, decimals));
  }
  return joined(words, " ");
}

}  // namespace swarf::report
