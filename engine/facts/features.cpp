// Facts about the features that other rules have found, for composite rules.
#include <algorithm>
#include <numeric>

#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

using dsl::Value;

const Match& feature(const Context& c, const Value& value) { return c.scene.features[value.index()]; }

/// Features on one profile are next to each other where their segments are; others, where they share an edge.
bool adjoin(Context& c, const Match& a, const Match& b) {
  if (a.bundle && b.bundle && a.bundle->shape == b.bundle->shape) {
    return a.bundle->first + a.bundle->count == b.bundle->first ||
           b.bundle->first + b.bundle->count == a.bundle->first;
  }
  if (c.scene.body == nullptr) return false;
  const auto has = [](const Match& match, brep::FaceId face) {
    return std::ranges::count(match.faces, face) > 0;
  };
  return std::ranges::any_of(a.faces, [&](brep::FaceId face) {
    return !has(b, face) && std::ranges::any_of(c.scene.body->coedges_of(face), [&](brep::Coedge coedge) {
      return has(b, c.scene.body->beyond(coedge));
    });
  });
}

Value adjoining(Context& c, const Value* a) {
  const Match& own = feature(c, *a);
  std::vector<brep::FaceId> near;
  if (own.bundle) {
    const auto& profile = c.scene.shape(own.bundle->shape).profile;
    for (const std::size_t place : {own.bundle->first - 1, own.bundle->first + own.bundle->count}) {
      if (place < profile.size())
        near.insert(near.end(), profile[place].faces.begin(), profile[place].faces.end());
    }
  }
  for (const brep::FaceId face : c.scene.body ? own.faces : std::span<const brep::FaceId>()) {
    for (const brep::Coedge coedge : c.scene.body->coedges_of(face))
      near.push_back(c.scene.body->beyond(coedge));
  }
  std::vector<std::size_t> found;
  for (const brep::FaceId face : near)
    std::ranges::copy(c.scene.features_on(face), std::back_inserter(found));
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  std::erase_if(found, [&](std::size_t other) {
    return other == a->index() || !adjoin(c, own, c.scene.features[other]);
  });
  return list_of(c, found);
}

}  // namespace

void add_feature_facts(FactTable& table) {
  table.begin("Features", "What other rules have found. `a.depth` reads a parameter of a feature.");
  const std::vector one = {types::feature};
  table.add(
      "next", {types::feature, types::feature}, types::truth,
      "They follow each other on a profile, or share an edge.",
      [](Context& c, const Value* a) { return Value::truth(adjoin(c, feature(c, a[0]), feature(c, a[1]))); },
      "adjoining");
  table.add("adjoining", one, types::features, "The features that are next to it.", adjoining);
  table.add("faces", one, types::faces, "Its faces.",
            [](Context& c, const Value* a) { return nodes_of(c, feature(c, *a).faces); });
  table.add("all_features", {}, types::features, "Every feature of the body, members of composites too.",
            [](Context& c, const Value*) {
              std::vector<std::size_t> all(c.scene.features.size());
              std::iota(all.begin(), all.end(), 0);
              return list_of(c, all);
            });
  table.add("members", one, types::features, "What a composite feature was derived from.",
            [](Context& c, const Value* a) { return list_of(c, feature(c, *a).members); });
}

}  // namespace swarf::infer
