// The part as a tool sees it along one direction: walls become lines and arcs, and floors become heights.
#pragma once

#include <optional>

#include "model/graph/box_tree.hpp"
#include "model/milling/prism.hpp"
#include "model/stock/blank.hpp"

namespace swarf::graph {

/// One node in the view's coordinates.
struct Patch {
  enum class Role : std::uint8_t { other, line, arc, floor };

  Role role = Role::other;
  brep::Box box;             ///< Of the points of its edges.
  std::vector<Vec2> points;  ///< The ends of a line; the points of the edges of an arc or a floor.
  HalfPlane line;            ///< The air is on its inner side.
  Vec2 centre;               ///< Of an arc, which runs counterclockwise from `from`.
  double radius = 0, from = 0, sweep = 0;
  int facing = 0;  ///< Of a floor: 1 if the air is above it, -1 if below.

  [[nodiscard]] bool is_wall() const { return role == Role::line || role == Role::arc; }
  /// Whether a point of the section is behind a wall by more than `slack`.
  [[nodiscard]] bool hides(Vec2 point, double slack) const;
};

/// A face that only breaks the corner between two others, at one angle to both or as a round. It is made
/// after the cuts that it touches, so it does not tie their faces together, and cells look through one in an
/// inside corner.
enum class Bevel : std::uint8_t { none, outside, inside };

/// One for each node.
std::vector<Bevel> find_bevels(const Graph& graph, const Blank& blank);

class View {
 public:
  /// Only `usable` faces become walls and floors, and never those of the blank.
  View(const Graph& measured, const Blank& stock, const brep::Frame& along, const std::vector<bool>& usable,
       const std::vector<Bevel>& bevels);

  const Graph& graph;
  brep::Frame frame;
  brep::Box blank;  ///< Around the blank.
  double slack;     ///< Less than this is a touch, not an overlap.

  const Patch& operator[](NodeId node) const { return patches_[index(node)]; }
  /// The walls and floors.
  [[nodiscard]] std::span<const NodeId> bounding() const { return bounding_; }
  [[nodiscard]] bool is_bevel(NodeId node) const { return bevels_[index(node)] != Bevel::none; }

  /// Whether some of the face is inside the prism.
  [[nodiscard]] bool enters(FaceId face, const Prism& prism) const;
  /// Whether all of the face is inside the prism or on its surface.
  [[nodiscard]] bool within(FaceId face, const Prism& prism) const;
  /// Whether any face is inside the prism. One that has air in it and no face holds no material.
  [[nodiscard]] bool obstructed(const Prism& prism) const;
  /// Whether there is only air between the middles of two faces.
  bool in_sight(NodeId a, NodeId b);

 private:
  /// A face, and a box that holds it.
  struct Suspect {
    FaceId face = FaceId::none;
    const brep::Box* box = nullptr;
  };

  [[nodiscard]] bool is_left_standing(FaceId face) const {
    return face != FaceId::none && bevels_[index(graph.node_of(face))] == Bevel::inside;
  }
  void describe(NodeId id, bool usable);
  /// Whether one of the face's edges is inside the prism.
  [[nodiscard]] bool edge_enters(FaceId face, const Prism& prism) const;
  /// With none of its edges inside, a face can still cut right across the prism, and so across its edges.
  /// `box` holds the face.
  [[nodiscard]] bool cuts_across(FaceId face, const brep::Box& box, const Prism& prism) const;
  [[nodiscard]] bool pierces(FaceId face, Vec3 from, Vec3 to) const;
  Vec3 eye(NodeId node);

  std::vector<brep::Box>
      edge_boxes_;  ///< Of their samples; empty for the edges of faces that are not described.
  std::vector<Patch> patches_;
  std::vector<NodeId> bounding_;
  const std::vector<Bevel>& bevels_;
  std::vector<std::optional<Vec3>> eyes_;
  BoxTree tree_;
  mutable std::vector<double> hits_;
  mutable std::vector<Suspect> doubtful_;
  mutable Suspect last_obstacle_;  ///< Cells come in families, which one face tends to obstruct.
};

/// The least counterclockwise range that holds all the angles, as its start and its sweep.
std::pair<double, double> range_of_angles(std::vector<double> angles);

}  // namespace swarf::graph
