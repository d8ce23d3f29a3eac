#include "machine/face_model.hpp"

#include <algorithm>

namespace swarf::infer {

using dsl::Value;
using graph::NodeId;

FaceModel::FaceModel(const brep::Body& body, const turning::Model& turning)
    : graph(body),
      blank(turning.frame ? bar_around(graph, *turning.frame) : block_around(graph)),
      shapes_(graph.size(), no_shape),
      neighbours_(graph.size(), Value::missing()) {
  std::size_t number = 0;
  for (const auto* shapes : {&turning.shapes, &turning.cross_shapes}) {
    for (const turning::Shape& shape : *shapes) {
      if (shape.kind == turning::ShapeKind::external) external_ = number;
      for (const turning::Segment& segment : shape.profile) {
        for (const brep::FaceId face : segment.faces) shapes_[index(graph.node_of(face))] = number;
      }
      ++number;
    }
  }
}

dsl::FaceMask FaceModel::type(NodeId node) const {
  const graph::Node& face = graph[node];
  return face.form == graph::Form::unknown
             ? 0
             : face_bit(dsl::Side::graph, static_cast<dsl::Surface>(face.form), face.hollow);
}

bool FaceModel::is_stock(NodeId node) const {
  return has_material_ && !graph.is_virtual(node) && blank.bears(graph[node], graph.body.tolerance);
}

std::size_t FaceModel::shape(NodeId node) const {
  return graph.is_virtual(node) ? no_shape : shapes_[index(node)];
}

bool FaceModel::claimable(NodeId node) const { return external_ == no_shape || shape(node) != external_; }

void FaceModel::release(std::span<const brep::FaceId> faces) {
  for (const brep::FaceId face : faces) shapes_[index(graph.node_of(face))] = no_shape;
}

cuts::Catalogue& FaceModel::catalogue() {
  if (catalogue_) return *catalogue_;
  std::vector<cuts::Origin> origins(graph.size());
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const NodeId node{i};
    origins[i] = !has_material_ || is_stock(node) ? cuts::Origin::stock
                 : !claimable(node)               ? cuts::Origin::turned
                 : shape(node) != no_shape        ? cuts::Origin::cavity
                                                  : cuts::Origin::open;
  }
  return catalogue_.emplace(cuts::Site{graph, blank, prover(), std::move(origins)});
}

const graph::BentSheet* FaceModel::bent_sheet() {
  if (!bent_sheet_)
    bent_sheet_ = has_material_ && !blank.bar ? graph::bent_sheet(graph, bulk().volume) : std::nullopt;
  return *bent_sheet_ ? &**bent_sheet_ : nullptr;
}

const std::vector<const FaceModel::Listed*>& FaceModel::traced_chains() {
  if (traced_) return *traced_;
  std::vector<const Listed*>& all = traced_.emplace();
  for (const graph::Cut* cut : catalogue().all()) all.push_back(&enlist(cut->chain, cut));
  std::ranges::stable_sort(all, {}, [](const Listed* listed) { return listed->chain.base; });
  return all;
}

Value FaceModel::list(std::span<const NodeId> nodes) {
  const auto items = lists_.allocate(nodes.size());
  std::ranges::transform(nodes, items.begin(), [](NodeId node) { return value_of(node); });
  return Value::of(items);
}

Value FaceModel::faces(dsl::FaceMask mask) {
  for (const auto& [known, faces] : by_type_) {
    if (known == mask) return faces;
  }
  std::vector<NodeId> nodes;
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    if ((type(NodeId{i}) & mask) != 0) nodes.push_back(NodeId{i});
  }
  return by_type_.emplace_back(mask, list(nodes)).second;
}

Value FaceModel::neighbours(NodeId node) {
  if (graph.is_virtual(node)) return {};
  Value& cached = neighbours_[index(node)];
  if (cached.known()) return cached;
  const auto items = lists_.allocate(graph.links(node).size());
  std::size_t count = 0;
  for (const graph::Link& link : graph.links(node)) {
    if (count == 0 || node_of(items[count - 1]) != link.node) items[count++] = value_of(link.node);
  }
  return cached = Value::of(items.first(count));
}

const FaceModel::Listed& FaceModel::enlist(graph::Chain chain, const graph::Cut* rebuilt) {
  const Value walls = Value::of(list(chain.walls).list(), static_cast<std::uint32_t>(chains_.size() + 1));
  return chains_.emplace_back(Listed{std::move(chain), walls, rebuilt});
}

const graph::Chain* FaceModel::chain_of(const Value& walls) const {
  return walls.owner() > 0 ? &chains_[walls.owner() - 1].chain : nullptr;
}

bool FaceModel::fits(const graph::Chain& chain, const dsl::ChainQuery& query, dsl::FaceMask mask) const {
  return chain.footing == static_cast<graph::Footing>(query.footing) &&
         (chain.closed ? query.closed : query.open) && chain.walls.size() >= query.fewest &&
         chain.walls.size() <= query.most && std::ranges::all_of(chain.walls, [&](NodeId wall) {
           return graph.is_virtual(wall) || (type(wall) & mask) != 0;
         });
}

const graph::Cut* FaceModel::cut_of(const Value& walls) const {
  return walls.owner() > 0 ? chains_[walls.owner() - 1].rebuilt : nullptr;
}

graph::Rebuilder& FaceModel::rebuilder() {
  if (rebuilder_) return *rebuilder_;

  std::vector<bool> usable(graph.size());
  std::vector<bool> seeds(graph.size());
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    usable[i] = has_material_ && claimable(NodeId{i});
    seeds[i] = shape(NodeId{i}) == no_shape ||
               graph.sheet(NodeId{i}).size() > 1;  // A whole cavity needs no rebuilding.
  }
  return rebuilder_.emplace(graph, blank, usable, seeds, catalogue().all());
}

const std::vector<const FaceModel::Listed*>& FaceModel::rebuilt_chains(const dsl::ChainQuery& query,
                                                                       dsl::FaceMask mask) {
  const auto [answer, fresh] = answers_.try_emplace(&query);
  if (!fresh) return answer->second;
  const graph::Allowance allowance{query.fewest,
                                   query.most,
                                   query.open,
                                   query.closed,
                                   query.footing == dsl::syntax::Footing::through,
                                   query.virtual_walls,
                                   query.corner,
                                   query.virtual_base};
  const bool lines = (mask & surface_mask(dsl::Side::graph, dsl::Surface::plane)) != 0;
  const bool arcs = (mask & face_bit(dsl::Side::graph, dsl::Surface::cylinder, true)) != 0;
  for (const graph::Cut* cut : rebuilder().find(allowance, lines, arcs)) {
    if ((cut->split_walls && !query.walls_in_pieces) || (cut->split_base && !query.base_in_pieces)) continue;
    if (fits(cut->chain, query, mask)) answer->second.push_back(&enlist(cut->chain, cut));
  }
  return answer->second;
}

void FaceModel::find_chains(const dsl::ChainQuery& query, dsl::FaceMask mask, const Value& base,
                            std::vector<Value>& found) {
  const auto base_of = [](const Listed* listed) { return listed->chain.base; };
  if (!query.cut && !intact_) {
    intact_.emplace();
    for (graph::Chain& chain : intact_chains(graph, blank)) intact_->push_back(&enlist(std::move(chain)));
    std::ranges::stable_sort(*intact_, {}, base_of);
  }
  std::span<const Listed* const> chains = query.cut ? traced_chains() : *intact_;
  if (base.known()) {
    chains = {std::ranges::lower_bound(chains, node_of(base), {}, base_of),
              std::ranges::upper_bound(chains, node_of(base), {}, base_of)};
  }
  for (const Listed* listed : chains) {
    if (!fits(listed->chain, query, mask)) continue;
    const bool needs_volume = query.virtual_base || query.virtual_walls > 0;
    if (!query.rebuilds() || (!needs_volume && !can_be_rebuilt(graph, listed->chain)))
      found.push_back(listed->walls);
  }
  if (!query.rebuilds()) return;
  for (const Listed* listed : rebuilt_chains(query, mask)) {
    if (!base.known() || std::ranges::binary_search(graph.sheet(node_of(base)), listed->chain.base))
      found.push_back(listed->walls);
  }
}

}  // namespace swarf::infer
