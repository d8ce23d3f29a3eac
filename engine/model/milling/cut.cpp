#include "model/milling/cut.hpp"

#include "brep/tolerance.hpp"
#include "model/regions/path.hpp"

namespace swarf::graph {
namespace {

Vec2 centroid_of(const Prism& prism) {
  Vec2 moment;
  double weight = 0;
  const auto& outline = prism.outline;
  for (std::size_t i = 1; i + 1 < outline.size(); ++i) {
    const double triangle =
        cross(outline[i].point - outline[0].point, outline[i + 1].point - outline[0].point);
    moment = moment + (outline[0].point + outline[i].point + outline[i + 1].point) * (triangle / 3);
    weight += triangle;
  }
  return weight > 0 ? moment * (1 / weight) : moment;
}

/// Of the least rectangle round it.
Vec2 middle_of(const regions::Ring& ring) {
  const Vec2 along = regions::long_direction(ring), across = regions::left_of(along);
  return along * extent_of(ring, along).middle() + across * extent_of(ring, across).middle();
}

/// The ring of a prism, with arcs in the place of their chords.
regions::Ring ring_of(const Prism& prism) {
  regions::Path path;
  const auto& corners = prism.outline;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec2 from = corners[i].point, to = corners[(i + 1) % corners.size()].point;
    const HalfPlane* bound =
        corners[i].side < 0 ? nullptr : &prism.bounds[static_cast<std::size_t>(corners[i].side)];
    if (length(to - from) <= tolerance::least_length) continue;
    if (bound == nullptr || bound->radius == 0) {
      path.push_back({{from, to}});
      continue;
    }
    const auto on_arc = [&](Vec2 point) {
      return bound->centre + regions::unit(point - bound->centre) * bound->radius;
    };
    const Vec2 a = on_arc(from) - bound->centre, b = on_arc(to) - bound->centre;
    path.push_back(
        {{on_arc(from), on_arc(to), bound->centre, bound->radius, std::atan2(cross(a, b), dot(a, b))}});
  }
  return regions::ring_of(joined(std::move(path), true));
}

}  // namespace

regions::Ring Cut::ring() const { return is_traced() ? outline : ring_of(removed); }

std::vector<regions::Volume> Cut::volumes() const {
  if (is_traced() || removed.empty()) return traced;
  regions::Volume volume{frame, {ring()}, removed.box.z};
  if (volume.rings[0].size() < 2) return {};
  return {dot(chain.axis, frame.z) < 0 ? std::move(volume) : volume.flipped()};
}

double Cut::extent(Vec3 direction) const {
  const Vec3 local = frame.to_local(frame.origin + direction);
  if (!is_traced()) return removed.extent(local).size();
  return extent_of(outline, flat(local)).size() + levels.size() * std::abs(local.z);
}

double Cut::area() const { return is_traced() ? std::abs(area_of(outline)) : removed.area(); }

Vec3 Cut::mouth() const {
  const brep::Interval heights = is_traced() ? levels : removed.box.z;
  const Vec2 middle = is_traced() ? middle_of(outline) : centroid_of(removed);
  return frame.to_world({middle.x, middle.y, dot(chain.axis, frame.z) < 0 ? heights.high : heights.low});
}

bool Cut::may_have_been_more(double size, const Graph& graph) const {
  const auto is = [&](double measure) {
    return std::abs(measure - size) <= tolerance::overlap * graph.body.tolerance;
  };
  const auto is_virtual = [&](NodeId node) { return node != NodeId::none && graph.is_virtual(node); };
  if (is(depth()) && is_virtual(chain.base)) return true;
  if (regular || is(0) || std::ranges::none_of(chain.walls, is_virtual)) return false;
  const auto ends_on = [&](NodeId wall) { return is_virtual(wall) && is(extent(graph[wall].direction)); };
  if (std::ranges::any_of(chain.walls, ends_on)) return true;
  // Otherwise it is unsure unless real faces give it.
  return !is(depth()) && std::ranges::none_of(chain.walls, [&](NodeId wall) {
    const Node& own = graph[wall];
    return !is_virtual(wall) &&
           (is(own.radius) || is(2 * own.radius) || std::ranges::any_of(chain.walls, [&](NodeId other) {
              return !is_virtual(other) && own.form == Form::plane &&
                     parallel(own.direction, graph[other].direction) &&
                     is(dot(graph[other].origin - own.origin, own.direction));
            }));
  });
}

std::vector<VirtualFace> Cut::virtual_faces(const Graph& graph) const {
  std::vector<VirtualFace> faces;
  const auto at = [&](const Corner& corner, double z) {
    return frame.to_world({corner.point.x, corner.point.y, z});
  };
  const brep::Interval z = removed.box.z;
  for (const NodeId wall : chain.walls) {
    if (!graph.is_virtual(wall) || removed.empty()) continue;
    const Vec3 along = cross(graph[wall].direction, frame.z);
    const auto height = [&](const Corner& corner) {
      return dot(at(corner, 0) - graph[wall].origin, graph[wall].direction);
    };
    const double least =
        height(std::ranges::min(removed.outline, {}, height)) + tolerance::overlap * graph.body.tolerance;
    std::vector<Corner> on_wall;
    std::ranges::copy_if(removed.outline, std::back_inserter(on_wall),
                         [&](const Corner& corner) { return height(corner) <= least; });
    const auto ends =
        std::ranges::minmax(on_wall, {}, [&](const Corner& corner) { return dot(at(corner, 0), along); });
    faces.push_back({graph[wall].direction,
                     {at(ends.min, z.low), at(ends.min, z.high), at(ends.max, z.high), at(ends.max, z.low)}});
  }
  if (chain.base != NodeId::none && graph.is_virtual(chain.base)) {
    VirtualFace& floor = faces.emplace_back(VirtualFace{graph[chain.base].direction});
    for (const Corner& corner : removed.outline)
      floor.corners.push_back(at(corner, dot(floor.normal, frame.z) > 0 ? z.low : z.high));
  }
  return faces;
}

}  // namespace swarf::graph
