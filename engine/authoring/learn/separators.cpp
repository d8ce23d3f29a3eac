#include "authoring/learn/separators.hpp"

#include <fmt/core.h>

#include <cmath>

#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

using Pair = std::pair<std::string, std::string>;

struct Names {
  std::vector<std::string> faces, guides;
  std::vector<std::string> row;  ///< Both, from front to back.
};

Names names_in(const dsl::syntax::Rule& rule) {
  Names names;
  for (const dsl::syntax::Binding& binding : rule.bindings) {
    const std::string& name = binding.name.text;
    (name == "before" || name == "after" ? names.guides : names.faces).push_back(name);
  }
  names.row = names.faces;
  for (const std::string& guide : names.guides)
    names.row.insert(guide == "before" ? names.row.begin() : names.row.end(), guide);
  return names;
}

/// What it means something to compare: a face's own ends, and faces that stand opposite each other.
std::vector<Pair> comparable(const std::vector<std::string>& faces) {
  std::vector<Pair> pairs = {{faces.front() + ".sh", faces.back() + ".eh"}};
  for (const std::string& face : faces) {
    pairs.emplace_back(face + ".sz", face + ".ez");
    pairs.emplace_back(face + ".sh", face + ".eh");
  }
  for (const char* size : {".angle", ".r", ".depth", ".width"}) {
    for (std::size_t i = 0; i < faces.size() / 2; ++i)
      pairs.emplace_back(faces[i] + size, faces[faces.size() - 1 - i] + size);
  }
  pairs.emplace_back("width", "depth");
  return pairs;
}

}  // namespace

std::vector<std::string> plain_conditions(const dsl::syntax::Rule& rule) {
  const Names names = names_in(rule);
  std::vector<std::string> conditions = {"external", "internal"};
  for (const char* negation : {"", "not "}) {
    for (std::size_t i = 0; i + 1 < names.row.size(); ++i) {
      for (const char* corner : {"tangent", "convex", "concave"})
        conditions.push_back(fmt::format("{}{}({}, {})", negation, corner, names.row[i], names.row[i + 1]));
    }
  }
  for (const Pair& pair : comparable(names.faces)) {
    for (const char* comparator : {"<=", ">=", "<", ">", "="})
      conditions.push_back(fmt::format("{} {} {}", pair.first, comparator, pair.second));
  }
  std::vector<std::string> typed = names.faces;
  typed.insert(typed.end(), {"previous(bundle)", "following(bundle)"});
  typed.insert(typed.begin(), names.guides.begin(), names.guides.end());
  for (const char* negation : {"", "not "}) {
    for (const std::string& face : typed) {
      for (const char* type : {"cylinder", "plane", "cone", "torus", "sphere", "spline", "falling", "rising",
                               "concave", "convex"})
        conditions.push_back(fmt::format("{}{} is {}", negation, face, type));
      conditions.push_back(fmt::format("{}present({})", negation, face));
    }
  }
  return conditions;
}

std::vector<Measure> measures(const dsl::syntax::Rule& rule) {
  const std::vector<std::string> faces = names_in(rule).faces;
  std::vector<Measure> all = {{"width / depth", ""}};
  for (const std::string& face : faces)
    all.insert(all.end(), {{face + ".arc_angle", "deg"}, {face + ".angle", "deg"}});
  all.insert(all.end(), {{"width", "mm"}, {"depth", "mm"}});
  for (const char* size : {".r", ".width", ".depth"}) {
    for (const std::string& face : faces) all.push_back({face + size, "mm"});
  }
  all.push_back({"bundle.max_x", "mm"});
  return all;
}

std::vector<std::string> notes_on(const std::vector<std::string>& conditions) {
  constexpr std::size_t alternatives_shown = 3;
  std::vector<std::string> notes = {fmt::format("Added `where {}`.", conditions.front())};
  std::vector<std::string> others;
  const auto subject = [](const std::string& condition) { return condition.substr(0, condition.find(' ')); };
  for (std::size_t i = 1; i < conditions.size() && others.size() < alternatives_shown; ++i) {
    if (subject(conditions[i]) != subject(conditions[i - 1])) others.push_back("`" + conditions[i] + "`");
  }
  if (!others.empty()) notes.push_back(fmt::format("These would also do: {}.", joined(others, ", ")));
  return notes;
}

std::optional<std::string> limit_between(const Measure& measure, double kept, double refused) {
  constexpr int most_decimals = 3;
  const double middle = (kept + refused) / 2;
  const double leeway = std::abs(kept - refused) / 4;
  for (int decimals = -most_decimals; decimals <= most_decimals; ++decimals) {
    for (const double step : {std::pow(10.0, -decimals) * 5, std::pow(10.0, -decimals)}) {
      const double limit = std::round(middle / step) * step;
      if (std::abs(limit - middle) < leeway) {
        return fmt::format("{} {} {}{}{}", measure.text, kept < refused ? "<=" : ">=", decimal(limit),
                           measure.unit.empty() ? "" : " ", measure.unit);
      }
    }
  }
  return std::nullopt;
}

}  // namespace swarf::learn
