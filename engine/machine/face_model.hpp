// The face graph of a scene's body, with its blank and its chains, in the form that rules use.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "brep/closure.hpp"
#include "brep/measure.hpp"
#include "dsl/bytecode.hpp"
#include "machine/arena.hpp"
#include "model/cuts/catalogue.hpp"
#include "model/milling/digest.hpp"
#include "model/milling/rebuild.hpp"
#include "model/stock/sheet.hpp"
#include "model/turning/model.hpp"

namespace swarf::infer {

inline dsl::Value value_of(graph::NodeId node) {
  return node == graph::NodeId::none ? dsl::Value::missing() : dsl::Value::whole(index(node));
}
inline graph::NodeId node_of(const dsl::Value& value) {
  return graph::NodeId{static_cast<std::uint32_t>(value.index())};
}

class FaceModel {
 public:
  static constexpr std::size_t no_shape = ~std::size_t{0};

  FaceModel(const brep::Body& body, const turning::Model& turning);

  graph::Graph graph;
  graph::Blank blank;
  graph::Digest digest{graph, blank};

  [[nodiscard]] dsl::FaceMask type(graph::NodeId node) const;
  [[nodiscard]] bool is_stock(graph::NodeId node) const;
  /// The number of the scene's shape that the face is in.
  [[nodiscard]] std::size_t shape(graph::NodeId node) const;
  /// Graph rules cannot claim the turned outside of a part, which stays one whole profile.
  [[nodiscard]] bool claimable(graph::NodeId node) const;

  /// Takes faces out of their profile, since it would cut into the part there. Only before any cut is traced.
  void release(std::span<const brep::FaceId> faces);

  regions::Prover& prover() { return prover_ ? *prover_ : prover_.emplace(graph.body); }
  cuts::Catalogue& catalogue();
  const brep::Bulk& bulk() { return bulk_ ? *bulk_ : bulk_.emplace(bulk_of(graph.body)); }
  /// Null unless the body is one.
  const graph::BentSheet* bent_sheet();

  /// The list of the real faces of these types.
  dsl::Value faces(dsl::FaceMask mask);
  /// The list of the faces that share an edge with this one.
  dsl::Value neighbours(graph::NodeId node);

  /// Appends the chains that a rule's line asks for; only those on `base`, if that is known.
  void find_chains(const dsl::ChainQuery& query, dsl::FaceMask mask, const dsl::Value& base,
                   std::vector<dsl::Value>& found);
  /// A chain is the list of its walls, with the chain as its owner. Null for any other list.
  [[nodiscard]] const graph::Chain* chain_of(const dsl::Value& walls) const;
  /// Null unless the list is the walls of a cut.
  [[nodiscard]] const graph::Cut* cut_of(const dsl::Value& walls) const;
  /// Whether the search for damaged chains reached its budget.
  [[nodiscard]] bool cut_short() const { return rebuilder_ && rebuilder_->cut_short(); }

 private:
  struct Listed {
    graph::Chain chain;
    dsl::Value walls;
    const graph::Cut* rebuilt = nullptr;
  };

  dsl::Value list(std::span<const graph::NodeId> nodes);
  const Listed& enlist(graph::Chain chain, const graph::Cut* rebuilt = nullptr);
  graph::Rebuilder& rebuilder();
  const std::vector<const Listed*>& traced_chains();
  const std::vector<const Listed*>& rebuilt_chains(const dsl::ChainQuery& query, dsl::FaceMask mask);
  [[nodiscard]] bool fits(const graph::Chain& chain, const dsl::ChainQuery& query, dsl::FaceMask mask) const;

  bool has_material_ = brep::bounds_material(graph.body);
  std::size_t external_ = no_shape;
  std::vector<std::size_t> shapes_;
  Arena lists_;
  std::vector<std::pair<dsl::FaceMask, dsl::Value>> by_type_;
  std::vector<dsl::Value> neighbours_;
  std::deque<Listed> chains_;
  std::optional<std::vector<const Listed*>> intact_;  ///< Sorted by base.
  std::optional<std::vector<const Listed*>> traced_;  ///< Likewise.
  std::optional<regions::Prover> prover_;
  std::optional<cuts::Catalogue> catalogue_;
  std::optional<brep::Bulk> bulk_;
  std::optional<std::optional<graph::BentSheet>> bent_sheet_;
  std::optional<graph::Rebuilder> rebuilder_;
  std::map<const dsl::ChainQuery*, std::vector<const Listed*>> answers_;
};

}  // namespace swarf::infer
