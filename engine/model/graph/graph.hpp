// The attributed adjacency graph of a body: a node for each face, and a link wherever two meet.
//
// Faces that the file splits only by a seam are one node. Convexity comes from the normals that leave the
// material and the direction of the edge, so it holds for curved faces and in any pose.
#pragma once

#include <span>
#include <vector>

#include "brep/body.hpp"
#include "brep/tolerance.hpp"

namespace swarf::graph {

using brep::FaceId;
using brep::Vec3;

enum class NodeId : std::uint32_t { none = 0xffffffff };

constexpr std::size_t index(NodeId id) { return static_cast<std::size_t>(id); }

enum class Convexity : std::uint8_t { convex, concave, smooth_convex, smooth_concave, smooth };

/// "convex", "smooth-concave" and so on.
std::string_view name_of(Convexity convexity);

constexpr bool is_smooth(Convexity convexity) { return convexity >= Convexity::smooth_convex; }
constexpr bool is_hollow(Convexity convexity) {
  return convexity == Convexity::concave || convexity == Convexity::smooth_concave;
}

/// How two faces meet along one edge.
struct Meeting {
  Convexity convexity = Convexity::smooth;
  double angle = brep::pi;  ///< Through the material: less than pi where convex.
};

/// Two nodes have one link for each kind of convexity among their common edges.
struct Link {
  NodeId node{};
  Meeting meeting;
  brep::EdgeId edge{};  ///< The longest such edge.
};

enum class Form : std::uint8_t { plane, cylinder, cone, torus, sphere, spline, unknown };

struct Node {
  Form form = Form::unknown;
  bool hollow = false;  ///< Of a round face: the material is outside it, as in a bore.
  Vec3 origin;          ///< A point of a plane or of an axis; the centre of a sphere or torus.
  /// A plane's outward normal, a round face's axis, or the direction of a swept spline; else zero.
  Vec3 direction;
  double radius = 0;  ///< Of a cylinder, a sphere or a torus's tube.
  brep::Box box;
  brep::Slice faces, links;
};

class Graph {
 public:
  explicit Graph(const brep::Body& measured);

  const brep::Body& body;

  /// The nodes of real faces. Virtual ones come after them.
  [[nodiscard]] std::uint32_t size() const { return real_; }
  const Node& operator[](NodeId id) const { return nodes_[index(id)]; }
  [[nodiscard]] NodeId node_of(FaceId face) const {
    return face == FaceId::none ? NodeId::none : node_of_[index(face)];
  }
  [[nodiscard]] std::span<const FaceId> faces(NodeId id) const {
    return {faces_.data() + (*this)[id].faces.first, (*this)[id].faces.count};
  }
  /// Sorted by the other node.
  [[nodiscard]] std::span<const Link> links(NodeId id) const {
    return {links_.data() + (*this)[id].links.first, (*this)[id].links.count};
  }
  [[nodiscard]] std::span<const Link> links(NodeId from, NodeId to) const;
  [[nodiscard]] const Meeting& meeting(brep::EdgeId edge) const { return meetings_[index(edge)]; }

  /// The range of `dot(point, direction)` over a node; empty for a virtual one.
  [[nodiscard]] brep::Interval extent(NodeId id, Vec3 direction) const;
  [[nodiscard]] double area(NodeId id) const;
  /// The nodes on the same surface and the same side of it, itself among them: the pieces into which other
  /// cuts may have split a face.
  [[nodiscard]] std::span<const NodeId> sheet(NodeId id) const {
    if (is_virtual(id)) return {};
    if (sheets_.empty()) find_sheets();
    return sheets_[sheet_of_[index(id)]];
  }

  /// Adds a plane that stands for a face which another cut has removed. References to nodes become invalid.
  NodeId add_virtual(Vec3 origin, Vec3 normal);
  [[nodiscard]] bool is_virtual(NodeId id) const { return index(id) >= real_; }

 private:
  void merge_faces();
  void link_nodes();
  void find_sheets() const;

  std::vector<Node> nodes_;
  std::uint32_t real_ = 0;
  std::vector<NodeId> node_of_;
  std::vector<FaceId> faces_;
  std::vector<Link> links_;
  std::vector<Meeting> meetings_;
  mutable std::vector<double> areas_;
  mutable std::vector<std::vector<NodeId>> sheets_;
  mutable std::vector<std::uint32_t> sheet_of_;
};

/// Whether two unit vectors lie along one line, or at a right angle, within the angular tolerance. A zero
/// vector does neither.
inline bool parallel(Vec3 a, Vec3 b) {
  if (std::abs(dot(a, b)) <= 0.5) return false;
  const Vec3 normal = cross(a, b);
  return dot(normal, normal) <= tolerance::angle * tolerance::angle;
}
inline bool square(Vec3 a, Vec3 b) {
  return std::abs(dot(a, b)) <= tolerance::angle && dot(a, a) * dot(b, b) > 0.5;
}

}  // namespace swarf::graph
