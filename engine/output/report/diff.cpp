// Compares two reports on one part. Features are paired by their faces: first those that are the same in
// every way, then those of one type, then any. Findings are paired likewise, but never across checks.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "output/report/cells.hpp"
#include "output/report/json.hpp"
#include "swarf/text.hpp"
#include "swarf/tools.hpp"

namespace swarf {
namespace {

/// In order, so that the order of parameters makes no difference.
std::vector<std::string> with_parameters(std::vector<std::string> traits,
                                         const std::vector<Parameter>& params) {
  for (const Parameter& parameter : params)
    traits.push_back(report::other_parameters({.params = {parameter}}, {}, JsonWriter::kDecimals));
  std::ranges::sort(traits);
  return traits;
}

/// What a report says of it, word by word.
std::vector<std::string> traits_of(const Feature& feature) {
  return with_parameters({"name=\"" + feature.name + '"', "family=" + feature.family}, feature.params);
}

std::vector<std::string> traits_of(const Finding& finding) {
  return with_parameters(
      {"name=\"" + finding.name + '"', "severity=" + finding.severity, "message=\"" + finding.message + '"'},
      finding.params);
}

std::string title_of(const Feature& feature) { return feature.type; }
std::string title_of(const Finding& finding) { return "finding " + finding.check; }

/// Only items of one lineage can become each other.
std::string lineage_of(const Feature& /*feature*/) { return {}; }
std::string lineage_of(const Finding& finding) { return finding.check; }

/// Changes on one set of faces.
template <class Item, class Change>
void pair_up(std::size_t body, std::vector<Item> before, std::vector<Item> after,
             std::vector<Change>& changes) {
  enum class Likeness : std::uint8_t { identical, same_type, any };
  for (const Likeness likeness : {Likeness::identical, Likeness::same_type, Likeness::any}) {
    std::vector<Item> unpaired;
    for (Item& old : before) {
      const auto partner = std::ranges::find_if(after, [&](const Item& each) {
        return likeness == Likeness::any ||
               (title_of(each) == title_of(old) &&
                (likeness == Likeness::same_type || traits_of(each) == traits_of(old)));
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
  for (Item& old : before) changes.push_back({body, std::move(old), std::nullopt});
  for (Item& added : after) changes.push_back({body, std::nullopt, std::move(added)});
}

template <class Change, class Item>
std::vector<Change> changes_among(const Report& before, const Report& after, std::vector<Item> Body::*items) {
  using Place = std::tuple<std::size_t, std::vector<FaceNumber>, std::string>;
  std::map<Place, std::array<std::vector<Item>, 2>> by_place;
  const std::array reports = {&before, &after};
  for (std::size_t side = 0; side < reports.size(); ++side) {
    for (std::size_t body = 0; body < reports[side]->bodies.size(); ++body) {
      for (const Item& item : reports[side]->bodies[body].*items) {
        std::vector<FaceNumber> faces = item.faces;
        std::ranges::sort(faces);
        by_place[{body, faces, lineage_of(item)}][side].push_back(item);
      }
    }
  }
  std::vector<Change> changes;
  for (auto& [place, sides] : by_place)
    pair_up(std::get<0>(place), std::move(sides[0]), std::move(sides[1]), changes);
  return changes;
}

template <class Item>
std::string only_in(const Item& item, const Item& other) {
  std::vector<std::string> own;
  std::ranges::set_difference(traits_of(item), traits_of(other), std::back_inserter(own));
  return own.empty() ? "(nothing)" : joined(own, " ");
}

template <class Change>
std::string line_for(const Change& change) {
  const auto& item = change.before ? *change.before : *change.after;
  const std::string subject =
      fmt::format("{} on {} {}", title_of(item), item.faces.size() == 1 ? "face" : "faces",
                  report::face_list(item.faces));
  if (!change.before || !change.after) return (change.after ? "+ " : "- ") + subject;
  if (title_of(item) != title_of(*change.after))
    return fmt::format("~ {} becomes {}", subject, title_of(*change.after));
  return fmt::format("~ {}: {} becomes {}", subject, only_in(item, *change.after),
                     only_in(*change.after, item));
}

template <class Change>
std::string lines_for(const std::vector<Change>& changes) {
  std::string text;
  for (const Change& change : changes) text += "  " + printable(line_for(change)) + '\n';
  return text;
}

template <class Change, class Write>
void write_change_list(JsonWriter& json, const std::vector<Change>& changes, Write write) {
  json.begin_array();
  for (const Change& change : changes) {
    json.begin_object().key("change").string(!change.before  ? "added"
                                             : !change.after ? "removed"
                                                             : "changed");
    json.key("body").integer(change.body);
    if (change.before) write(json.key("before"), *change.before);
    if (change.after) write(json.key("after"), *change.after);
    json.end();
  }
  json.end();
}

}  // namespace

std::vector<FeatureChange> diff(const Report& before, const Report& after) {
  return changes_among<FeatureChange>(before, after, &Body::features);
}

std::vector<FindingChange> diff_findings(const Report& before, const Report& after) {
  return changes_among<FindingChange>(before, after, &Body::findings);
}

std::string to_text(const std::vector<FeatureChange>& changes) { return lines_for(changes); }

std::string to_text(const std::vector<FindingChange>& changes) { return lines_for(changes); }

void write_changes(JsonWriter& json, const std::vector<FeatureChange>& changes) {
  write_change_list(json, changes, report::write_feature);
}

void write_finding_changes(JsonWriter& json, const std::vector<FindingChange>& changes) {
  write_change_list(json, changes, report::write_finding);
}

}  // namespace swarf
