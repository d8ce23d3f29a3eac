// Each round face names an axis; lines that agree within the tolerance form a group.
#include "model/turning/axes.hpp"

#include <optional>

#include "brep/cluster.hpp"
#include "brep/measure.hpp"
#include "brep/tolerance.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

/// Unit vectors that no part is likely to be aligned with, so that different axes get different keys.
constexpr Vec3 skew_a{0.36, 0.48, 0.8};
constexpr Vec3 skew_b{12.0 / 17, -9.0 / 17, 8.0 / 17};

/// Bounds the work on a ball with thousands of holes.
constexpr std::size_t most_axes_of_a_sphere = 4;

/// A face, and an axis whose origin is beside it.
struct Member {
  FaceId face;
  Axis axis;
  double weight = 0;
};

Vec3 foot(const Axis& axis, Vec3 point) {
  return axis.origin + axis.direction * dot(point - axis.origin, axis.direction);
}

bool coaxial(const Axis& a, const Axis& b, double slack) {
  return parallel(a.direction, b.direction) &&
         std::min(distance(b.origin, a), distance(a.origin, b)) <= slack;
}

Vec3 centre_of(const Body& body, FaceId sphere) {
  return std::get<Sphere>(body[sphere].surface).frame.origin;
}

/// The diameter about which a sphere and its neighbour both revolve.
std::optional<Vec3> shared_diameter(Vec3 centre, const Surface& neighbour, double slack) {
  if (const auto* plane = std::get_if<Plane>(&neighbour)) return plane->frame.z;
  if (const auto* sphere = std::get_if<Sphere>(&neighbour)) {
    if (distance(centre, sphere->frame.origin) > slack) return unit(sphere->frame.origin - centre);
  }
  const auto axis = axis_of(neighbour);
  if (axis && distance(centre, *axis) <= slack) return axis->direction;
  return std::nullopt;
}

/// The diameters that the neighbours of one ball's faces suggest, longest common edge first.
std::vector<Vec3> diameters_of(const Body& body, const std::vector<FaceId>& ball) {
  struct Vote {
    Vec3 direction;
    double length = 0;
  };
  std::vector<Vote> votes;
  for (const FaceId face : ball) {
    for (const Coedge coedge : body.coedges_of(face)) {
      const FaceId other = body.beyond(coedge);
      if (other == FaceId::none) continue;
      const auto direction = shared_diameter(centre_of(body, face), body[other].surface, body.tolerance);
      if (direction) votes.push_back({*direction, length_of(body[coedge.edge])});
    }
  }
  std::vector<Vote> totals;
  for (const auto& group : brep::cluster(
           votes.size(), [&](std::size_t k) { return std::abs(dot(votes[k].direction, skew_a)); },
           tolerance::angle,
           [&](std::size_t a, std::size_t b) { return parallel(votes[a].direction, votes[b].direction); })) {
    totals.push_back({votes[group.front()].direction});
    for (const std::size_t k : group) totals.back().length += votes[k].length;
  }
  std::ranges::stable_sort(totals, std::greater{}, &Vote::length);
  totals.resize(std::min(totals.size(), most_axes_of_a_sphere));
  std::vector<Vec3> directions(totals.size());
  std::ranges::transform(totals, directions.begin(), &Vote::direction);
  return directions;
}

/// A diameter for a whole ball, which has no neighbours: in line with the rest of the body, if that can be.
Vec3 free_diameter(const Body& body, Vec3 centre, const std::vector<Member>& members,
                   const std::vector<FaceId>& spheres) {
  if (!members.empty()) return std::ranges::max(members, {}, &Member::weight).axis.direction;
  for (const FaceId other : spheres) {
    if (distance(centre, centre_of(body, other)) > body.tolerance)
      return unit(centre_of(body, other) - centre);
  }
  return {0, 0, 1};
}

void add_spheres(const Body& body, const std::vector<FaceId>& spheres, std::vector<Member>& members) {
  const auto key = [&](std::size_t k) { return dot(centre_of(body, spheres[k]), skew_a); };
  const auto same = [&](std::size_t a, std::size_t b) {
    return coincide(body[spheres[a]].surface, body[spheres[b]].surface, body.tolerance);
  };
  std::vector<FaceId> free;
  for (const auto& group : brep::cluster(spheres.size(), key, body.tolerance, same)) {
    std::vector<FaceId> ball(group.size());
    std::ranges::transform(group, ball.begin(), [&](std::size_t k) { return spheres[k]; });
    const std::vector<Vec3> diameters = diameters_of(body, ball);
    if (diameters.empty()) free.insert(free.end(), ball.begin(), ball.end());
    for (const Vec3 direction : diameters) {
      for (const FaceId face : ball) members.push_back({face, {centre_of(body, face), direction}});
    }
  }
  if (free.empty()) return;
  const Vec3 direction = free_diameter(body, centre_of(body, free.front()), members, spheres);
  for (const FaceId face : free) members.push_back({face, {centre_of(body, face), direction}});
}

std::vector<Member> members_of(const Body& body) {
  std::vector<Member> members;
  std::vector<FaceId> spheres;
  for (std::uint32_t k = 0; k < body.faces.size(); ++k) {
    const Face& face = body.faces[k];
    if (std::holds_alternative<Plane>(face.surface)) continue;
    if (std::holds_alternative<Sphere>(face.surface)) {
      spheres.push_back(FaceId{k});
    } else if (const auto axis = axis_of(face.surface)) {
      members.push_back({FaceId{k}, {foot(*axis, face.box.centre()), axis->direction}, face.box.diagonal()});
    }
  }
  if (!spheres.empty()) add_spheres(body, spheres, members);
  return members;
}

/// One of the two directions of a line: towards the file's Z where there is a choice.
Vec3 upward(Vec3 direction) {
  for (const double part : {direction.z, direction.y, direction.x}) {
    if (std::abs(part) > tolerance::angle) return part > 0 ? direction : -direction;
  }
  return direction;
}

}  // namespace

bool parallel(Vec3 a, Vec3 b) {
  const Vec3 normal = cross(a, b);
  return dot(normal, normal) <= tolerance::angle * tolerance::angle;
}

bool square_to(const Face& face, Vec3 direction) {
  const auto* plane = std::get_if<Plane>(&face.surface);
  return plane != nullptr && parallel(plane->frame.z, direction);
}

std::vector<AxisGroup> group_by_axis(const Body& body) {
  const std::vector<Member> members = members_of(body);
  const Vec3 middle = body.box.centre();
  const double size = body.box.diagonal();
  const double slack = tolerance::coaxial * body.tolerance;
  const auto key = [&](std::size_t k) {
    const Axis& axis = members[k].axis;
    return dot(foot(axis, middle), skew_b) + size * std::abs(dot(axis.direction, skew_a));
  };
  const auto same = [&](std::size_t a, std::size_t b) {
    return coaxial(members[a].axis, members[b].axis, slack);
  };

  auto clusters = brep::cluster(members.size(), key, slack + 2 * size * tolerance::angle, same);
  std::vector<AxisGroup> groups;
  groups.reserve(clusters.size());
  for (auto& items : clusters) {
    std::ranges::sort(items);
    const Axis& surest =
        members[std::ranges::max(items, {}, [&](std::size_t k) { return members[k].weight; })].axis;
    AxisGroup group{frame_about(foot(surest, middle), upward(surest.direction)),
                    std::vector<FaceId>(items.size())};
    std::ranges::transform(items, group.faces.begin(), [&](std::size_t k) { return members[k].face; });
    groups.push_back(std::move(group));
  }
  std::ranges::stable_sort(groups, {}, [](const AxisGroup& group) { return group.faces.front(); });
  return groups;
}

}  // namespace swarf::turning
