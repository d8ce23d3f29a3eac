#include "match/interactions.hpp"

#include <algorithm>
#include <map>

#include "brep/partition.hpp"

namespace swarf::infer {
namespace {

using brep::FaceId;
using graph::NodeId;

/// 2 if the face lies wholly on one of the volumes, 1 if partly, 0 if not at all.
int hold_on(FaceId face, std::span<const graph::Cut* const> cuts) {
  int hold = 0;
  for (const graph::Cut* cut : cuts) {
    const auto piece = std::ranges::lower_bound(cut->pieces, face, {}, &graph::Piece::face);
    if (piece != cut->pieces.end() && piece->face == face) hold = std::max(hold, piece->whole ? 2 : 1);
  }
  return hold;
}

/// The best `wanted` ways to take one cover from each list.
std::vector<Cover> combine(const std::vector<Cover>& first, const std::vector<Cover>& second,
                           std::size_t wanted) {
  std::vector<Cover> both;
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (std::size_t j = 0; j < second.size() && (i + 1) * (j + 1) <= wanted; ++j) {
      Cover& cover = both.emplace_back(Cover{first[i].bids, first[i].merit + second[j].merit});
      cover.bids.insert(cover.bids.end(), second[j].bids.begin(), second[j].bids.end());
    }
  }
  std::ranges::stable_sort(both, std::greater(), &Cover::merit);
  both.resize(std::min(both.size(), wanted));
  return both;
}

/// Every rebuilt volume is clear along its axis to the outside, so each can be cut once those that lie in its
/// way are gone. Those are the ones that open on more sides of the blank, or whose mouth is less deep in it.
void put_in_cutting_order(std::vector<Match>& features, const FaceModel& model) {
  const auto key = [&](const Match& match) {
    const auto cuts = cuts_of(match, model);
    if (cuts.empty()) return std::tuple(brep::infinity, 0, 0.0);
    const graph::Cut& cut = *cuts.front();
    const double sunk = dot(cut.mouth(), cut.chain.axis) - model.blank.extent(cut.chain.axis).low;
    return std::tuple(std::round(sunk / model.graph.body.tolerance / 10), -cut.openings,
                      -cut.area() * cut.depth());
  };
  std::ranges::stable_sort(features, {}, key);
}

}  // namespace

void add_direction(brep::Vec3 direction, std::vector<brep::Vec3>& directions) {
  const auto same = [&](brep::Vec3 other) {
    return graph::parallel(direction, other) && dot(direction, other) > 0;
  };
  if (std::ranges::none_of(directions, same)) directions.push_back(direction);
}

std::vector<const graph::Cut*> cuts_of(const Match& match, const FaceModel& model) {
  std::vector<const graph::Cut*> cuts;
  const auto& variables = match.rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables[i].role != dsl::Variable::Role::claimed || variables[i].type != types::faces) continue;
    if (const graph::Cut* cut = model.cut_of(match.values[i])) cuts.push_back(cut);
  }
  return cuts;
}

std::vector<Match> reading_of(std::span<const std::size_t> chosen, std::span<const Match> candidates,
                              std::span<const Bid> bids, Scene& scene) {
  const FaceModel& model = scene.faces();
  std::vector<Match> features;
  std::vector<std::vector<const graph::Cut*>> cuts;
  std::map<std::uint32_t, std::vector<std::size_t>> holders;
  for (const std::size_t bid : chosen) {
    for (const Claim claim : bids[bid].claims) holders[claim.face].push_back(features.size());
    cuts.push_back(cuts_of(features.emplace_back(candidates[bid]), model));
  }
  std::vector<int> holds;
  std::vector<std::vector<FaceId>> faces(features.size());
  for (const auto& [node, own] : holders) {
    for (const FaceId face : model.graph.faces(NodeId{node})) {
      holds.clear();
      for (const std::size_t feature : own)
        holds.push_back(own.size() == 1 ? 0 : hold_on(face, cuts[feature]));
      const int firmest = std::ranges::max(holds);
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (holds[i] == firmest) faces[own[i]].push_back(face);
      }
    }
  }
  for (std::size_t i = 0; i < features.size(); ++i) {
    std::ranges::sort(faces[i]);
    features[i].faces = scene.kept_faces.copy(faces[i]);
  }
  return features;
}

std::vector<Interaction> group_contests(std::span<const Contest> contests, std::span<const Match> candidates,
                                        std::span<const Bid> bids, Scene& scene, std::size_t wanted) {
  const FaceModel& model = scene.faces();
  std::vector<std::size_t> owner(model.graph.size(), contests.size());
  for (std::size_t contest = 0; contest < contests.size(); ++contest) {
    for (const std::size_t bid : contests[contest].best.front().bids) {
      if (!bids[bid].rebuilt) continue;
      for (const Claim claim : bids[bid].claims) owner[claim.face] = contest;
    }
  }
  brep::Partition touching(contests.size());
  for (std::uint32_t node = 0; node < owner.size(); ++node) {
    if (owner[node] == contests.size()) continue;
    for (const graph::Link& link : model.graph.links(NodeId{node})) {
      if (owner[index(link.node)] < contests.size()) touching.join(owner[node], owner[index(link.node)]);
    }
  }

  std::vector<Interaction> groups;
  for (const std::vector<std::size_t>& members : touching.sets()) {
    Interaction group;
    std::vector<Cover> covers(1);
    for (const std::size_t contest : members) {
      covers = combine(covers, contests[contest].best, wanted);
      group.cut_short = group.cut_short || contests[contest].cut_short;
    }
    // A cut that stands alone is a group only if it can be made in another way.
    const auto cuts =
        std::ranges::count_if(covers.front().bids, [&](std::size_t bid) { return bids[bid].rebuilt; });
    if (cuts < (covers.size() > 1 ? 1 : 2)) continue;
    for (const Cover& cover : covers) {
      group.readings.push_back({reading_of(cover.bids, candidates, bids, scene), cover.merit});
      put_in_cutting_order(group.readings.back().features, model);
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

}  // namespace swarf::infer
