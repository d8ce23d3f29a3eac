#include "brep/gap.hpp"

#include <tuple>

#include "brep/dips.hpp"
#include "brep/measure.hpp"
#include "brep/tolerance.hpp"

namespace swarf::brep {
namespace {

Vec3 nearest_on_edge(const Body& body, const Edge& edge, Vec3 point) {
  double t = parameter_of(edge.curve, point);
  if (is_closed(edge.curve)) {
    const double period = range_of(edge.curve).size();
    t -= period * std::floor((t - edge.t0) / period);
  }
  if (t >= edge.t0 && t <= edge.t1) return point_at(edge.curve, t);
  return distance(point, body[edge.start]) < distance(point, body[edge.end]) ? body[edge.start]
                                                                             : body[edge.end];
}

class GapSearch {
 public:
  GapSearch(const Body& body, FaceId first, FaceId second) : body_(body), faces_{first, second} {}

  Gap run() {
    std::vector<std::tuple<double, EdgeId, EdgeId>> pairs;
    const std::array edges = {edges_of(faces_[0]), edges_of(faces_[1])};
    for (const auto& [own, own_box] : edges[0]) {
      for (const auto& [other, other_box] : edges[1])
        pairs.emplace_back(gap_between(own_box, other_box), own, other);
    }
    std::ranges::sort(pairs);
    for (const auto& [bound, own, other] : pairs) {
      if (improves(bound)) from_edge_to_edge(own, other);
    }
    for (const std::size_t side : {0U, 1U}) {
      for (const auto& [edge, box] : edges[side]) {
        if (improves(gap_between(box, body_[faces_[1 - side]].box))) from_edge_to_face(side, edge);
      }
      for (const Vec3 tip : tips_of(faces_[side])) {
        from_point_to_face(side, tip);
        for (const auto& [edge, box] : edges[1 - side])
          offer(side, tip, nearest_on_edge(body_, body_[edge], tip));
      }
    }
    if (improves(0) && may_bulge_together()) {
      if (std::isfinite(best_.size)) from_inside(best_.from);
      from_inside(point_inside(body_, faces_[0]));
      from_inside(project(surface(0), point_inside(body_, faces_[1])));
    }
    return best_;
  }

 private:
  [[nodiscard]] const Surface& surface(std::size_t side) const { return body_[faces_[side]].surface; }
  [[nodiscard]] bool improves(double size) const { return size < best_.size - tolerance::same_point; }

  [[nodiscard]] std::vector<std::pair<EdgeId, Box>> edges_of(FaceId face) const {
    std::vector<std::pair<EdgeId, Box>> edges;
    for (const Coedge coedge : body_.coedges_of(face))
      edges.emplace_back(coedge.edge, box_of(body_, coedge.edge));
    return edges;
  }

  /// The points at which a face closes up. A file may give them as loops, or leave a cone's apex unsaid.
  [[nodiscard]] std::vector<Vec3> tips_of(FaceId face) const {
    std::vector<Vec3> tips;
    for (const Loop& loop : body_.loops_of(face)) {
      if (loop.coedges.count == 0) tips.push_back(body_[loop.vertex]);
    }
    if (const auto* cone = std::get_if<Cone>(&body_[face].surface)) {
      const Vec3 apex = cone->frame.to_world({0, 0, -cone->radius / std::tan(cone->half_angle)});
      if (extent(body_, face, cone->frame.z).low <= dot(apex, cone->frame.z) + body_.tolerance)
        tips.push_back(apex);
    }
    return tips;
  }

  /// Between a plane and a surface of straight lines, some nearest pair always has a point on an edge.
  [[nodiscard]] bool may_bulge_together() const {
    const auto ruled = [](const Surface& each) {
      return std::holds_alternative<Plane>(each) || std::holds_alternative<Cylinder>(each) ||
             std::holds_alternative<Cone>(each) || std::holds_alternative<Extrusion>(each);
    };
    const auto unknown = [](const Surface& each) { return std::holds_alternative<UnknownSurface>(each); };
    const bool flat = std::holds_alternative<Plane>(surface(0)) || std::holds_alternative<Plane>(surface(1));
    return !(flat && ruled(surface(0)) && ruled(surface(1))) && !unknown(surface(0)) && !unknown(surface(1));
  }

  void offer(std::size_t side, Vec3 own, Vec3 other) {
    const double size = distance(own, other);
    if (size < best_.size) best_ = side == 0 ? Gap{size, own, other} : Gap{size, other, own};
  }

  void from_edge_to_edge(EdgeId own, EdgeId other) {
    const Curve& curve = body_[own].curve;
    const auto foot = [&](Vec3 point) { return nearest_on_edge(body_, body_[other], point); };
    find_dips(
        stations_of(body_, own),
        [&](double t) {
          const Vec3 point = point_at(curve, t);
          return distance(point, foot(point));
        },
        [&](double t) { offer(0, point_at(curve, t), foot(point_at(curve, t))); });
  }

  void from_point_to_face(std::size_t side, Vec3 point) {
    if (std::holds_alternative<UnknownSurface>(surface(1 - side))) return;
    const Vec3 foot = project(surface(1 - side), point);
    if (improves(distance(point, foot)) && contains(body_, faces_[1 - side], foot)) offer(side, point, foot);
  }

  void from_edge_to_face(std::size_t side, EdgeId edge) {
    const Curve& curve = body_[edge].curve;
    find_dips(
        stations_of(body_, edge),
        [&](double t) {
          const Vec3 point = point_at(curve, t);
          return distance(point, project(surface(1 - side), point));
        },
        [&](double t) { from_point_to_face(side, point_at(curve, t)); });
  }

  void from_inside(Vec3 point) {
    constexpr int most_turns = 60;
    double size = infinity;
    for (int turn = 0; turn < most_turns; ++turn) {
      const Vec3 foot = project(surface(1), point);
      point = project(surface(0), foot);
      const double gain = std::exchange(size, distance(point, foot)) - distance(point, foot);
      // The steps only shrink, so those that are left cannot gain more than this.
      if (gain < tolerance::same_point || !improves(size - gain * (most_turns - turn))) break;
    }
    if (improves(distance(point, project(surface(1), point))) && contains(body_, faces_[0], point))
      from_point_to_face(0, point);
  }

  const Body& body_;
  std::array<FaceId, 2> faces_;
  Gap best_;
};

}  // namespace

Gap gap_between(const Body& body, FaceId first, FaceId second) {
  return GapSearch(body, first, second).run();
}

double gap_between(const Box& a, const Box& b) {
  const auto apart = [](Interval one, Interval other) {
    return std::max({0.0, one.low - other.high, other.low - one.high});
  };
  return length(Vec3{apart(a.x, b.x), apart(a.y, b.y), apart(a.z, b.z)});
}

}  // namespace swarf::brep
