// Compares two reports on one part. Features are paired by their faces: first those that are the same in
// every way, then those of one type, then any.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "output/report/cells.hpp"
#include "output/report/json.hpp"
#include "swarf/text.hpp"
#include "swarf/tools.hpp"

namespace swarf {
namespace {

using Features = std::vector<Feature>;

/// What a report says of a feature, word by word, whatever the order of its parameters.
std::vector<std::string> traits_of(const Feature& feature) {
  std::vector<std::string> traits{"name=\"" + feature.name + '"', "family=" + feature.family};
  for (const Parameter& parameter : feature.params)
    traits.push_back(report::other_parameters({.params = {parameter}}, {}, JsonWriter::kDecimals));
  std::ranges::sort(traits);
  return traits;
}

/// Changes on one set of faces.
void pair_up(std::size_t body, Features before, Features after, std::vector<FeatureChange>& changes) {
  enum class Likeness : std::uint8_t { identical, same_type, any };
  for (const Likeness likeness : {Likeness::identical, Likeness::same_type, Likeness::any}) {
    Features unpaired;
    for (Feature& old : before) {
      const auto partner = std::ranges::find_if(after, [&](const Feature& each) {
        return likeness == Likeness::any || (each.type == old.type && (likeness == Likeness::same_type ||
                                                                       traits_of(each) == traits_of(old)));
      });
      if (partner == after.end()) {
        unpaired.push_back(std::move(old));
        continue;
      }
      if (likeness != Likeness::identical) changes.push_back({body, std::move(old), *partner});
      after.erase(partner);
    }
    before = std::move(unpaired);
  }
  for (Feature& old : before) changes.push_back({body, std::move(old), std::nullopt});
  for (Feature& added : after) changes.push_back({body, std::nullopt, std::move(added)});
}

std::string only_in(const Feature& feature, const Feature& other) {
  std::vector<std::string> own;
  std::ranges::set_difference(traits_of(feature), traits_of(other), std::back_inserter(own));
  return own.empty() ? "(nothing)" : joined(own, " ");
}

std::string line_for(const FeatureChange& change) {
  const Feature& feature = change.before ? *change.before : *change.after;
  const std::string subject =
      fmt::format("{} on {} {}", feature.type, feature.faces.size() == 1 ? "face" : "faces",
                  report::face_list(feature.faces));
  if (!change.before || !change.after) return (change.after ? "+ " : "- ") + subject;
  if (feature.type != change.after->type) return fmt::format("~ {} becomes {}", subject, change.after->type);
  return fmt::format("~ {}: {} becomes {}", subject, only_in(feature, *change.after),
                     only_in(*change.after, feature));
}

}  // namespace

std::vector<FeatureChange> diff(const Report& before, const Report& after) {
  std::map<std::pair<std::size_t, std::vector<FaceNumber>>, std::array<Features, 2>> by_faces;
  const std::array reports = {&before, &after};
  for (std::size_t side = 0; side < reports.size(); ++side) {
    for (std::size_t body = 0; body < reports[side]->bodies.size(); ++body) {
      for (const Feature& feature : reports[side]->bodies[body].features) {
        std::vector<FaceNumber> faces = feature.faces;
        std::ranges::sort(faces);
        by_faces[{body, faces}][side].push_back(feature);
      }
    }
  }
  std::vector<FeatureChange> changes;
  for (auto& [key, sides] : by_faces) pair_up(key.first, std::move(sides[0]), std::move(sides[1]), changes);
  return changes;
}

std::string to_text(const std::vector<FeatureChange>& changes) {
  std::string text;
  for (const FeatureChange& change : changes) text += "  " + printable(line_for(change)) + '\n';
  return text;
}

void write_changes(JsonWriter& json, const std::vector<FeatureChange>& changes) {
  json.begin_array();
  for (const FeatureChange& change : changes) {
    json.begin_object().key("change").string(!change.before  ? "added"
                                             : !change.after ? "removed"
                                                             : "changed");
    json.key("body").integer(change.body);
    if (change.before) report::write_feature(json.key("before"), *change.before);
    if (change.after) report::write_feature(json.key("after"), *change.after);
    json.end();
  }
  json.end();
}

}  // namespace swarf
