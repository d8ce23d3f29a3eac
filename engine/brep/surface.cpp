// Nearest points, normals and comparison of surfaces.
#include "brep/surface.hpp"

#include <array>

#include "brep/chart.hpp"
#include "brep/nearest.hpp"
#include "brep/overloaded.hpp"

namespace swarf::brep {
namespace {

/// The unit vector from the axis towards `point`; any such vector for a point on the axis.
Vec3 radial(const Frame& frame, Vec3 point) {
  const Vec3 arm = across(point - frame.origin, frame.z);
  const double size = length(arm);
  return size > tolerance::same_point ? arm / size : frame.x;
}

Vec3 away_from(Vec3 centre, Vec3 point, Vec3 otherwise) {
  const double size = distance(point, centre);
  return size > tolerance::tiny ? (point - centre) / size : otherwise;
}

Vec3 tube_centre(const Torus& torus, Vec3 point) {
  return torus.frame.origin + radial(torus.frame, point) * torus.major_radius;
}

bool parallel(Vec3 a, Vec3 b) { return length(cross(a, b)) < tolerance::angle; }

bool coaxial(const Axis& a, const Axis& b, double slack) {
  return parallel(a.direction, b.direction) &&
         std::min(distance(b.origin, a), distance(a.origin, b)) <= slack;
}

/// Tests points that follow one another closely, so that each search starts where the last one ended.
class Follower {
 public:
  Follower(const Surface& surface, double slack) : surface_(surface), slack_(slack) {}

  bool holds(Vec3 point) {
    if (last_ && lands(point, last_)) return true;
    return lands(point, std::nullopt);
  }

 private:
  bool lands(Vec3 point, std::optional<Vec2> hint) {
    last_ = locate(surface_, point, hint);
    return distance(point_at(surface_, *last_), point) <= slack_;
  }

  const Surface& surface_;
  double slack_;
  std::optional<Vec2> last_;
};

/// Whether they are one spline written twice, as a file does for each half of a surface of revolution.
bool is_copy(const Curve& a, const Curve& b) {
  const auto* one = std::get_if<SplineCurve>(&a);
  const auto* other = std::get_if<SplineCurve>(&b);
  return one != nullptr && other != nullptr && one->nurbs->knots.values == other->nurbs->knots.values &&
         std::ranges::equal(one->nurbs->poles, other->nurbs->poles, [](const Pole& p, const Pole& q) {
           return p.weight == q.weight && distance(p.point, q.point) <= tolerance::same_point;
         });
}

bool curve_on_surface(const Curve& curve, const Surface& surface, double slack) {
  Follower follower(surface, slack);
  return std::ranges::all_of(probes_of(curve), [&](double t) { return follower.holds(point_at(curve, t)); });
}

bool patch_on_surface(const NurbsPatch& patch, const Surface& surface, double slack) {
  Follower follower(surface, slack);
  const std::vector<double> along_v = patch.v.probes(patch.v.range(), 2);
  for (const double u : patch.u.probes(patch.u.range(), 2)) {
    for (const double v : along_v) {
      if (!follower.holds(point_at(patch, {u, v}))) return false;
    }
  }
  return true;
}

bool same(const Plane& a, const Plane& b, double slack) {
  const Vec3 offset = b.frame.origin - a.frame.origin;
  return parallel(a.frame.z, b.frame.z) &&
         std::min(std::abs(dot(offset, a.frame.z)), std::abs(dot(offset, b.frame.z))) <= slack;
}

bool same(const Cylinder& a, const Cylinder& b, double slack) {
  return std::abs(a.radius - b.radius) <= slack && coaxial(a.frame.axis(), b.frame.axis(), slack);
}

bool same(const Cone& a, const Cone& b, double slack) {
  if (dot(a.frame.z, b.frame.z) < 0 || std::abs(a.half_angle - b.half_angle) > tolerance::angle) return false;
  const double radius = a.radius + a.frame.to_local(b.frame.origin).z * std::tan(a.half_angle);
  return coaxial(a.frame.axis(), b.frame.axis(), slack) &&
         std::abs(radius - b.radius) * std::cos(a.half_angle) <= slack;
}

bool same(const Sphere& a, const Sphere& b, double slack) {
  return std::abs(a.radius - b.radius) <= slack && distance(a.frame.origin, b.frame.origin) <= slack;
}

bool same(const Torus& a, const Torus& b, double slack) {
  return std::abs(a.major_radius - b.major_radius) <= slack &&
         std::abs(a.minor_radius - b.minor_radius) <= slack &&
         distance(a.frame.origin, b.frame.origin) <= slack && parallel(a.frame.z, b.frame.z);
}

bool same(const Revolution& a, const Revolution& b, double slack) {
  return coaxial(a.axis, b.axis, slack) &&
         (is_copy(a.meridian, b.meridian) ||
          (curve_on_surface(a.meridian, b, slack) && curve_on_surface(b.meridian, a, slack)));
}

bool same(const Extrusion& a, const Extrusion& b, double slack) {
  return parallel(a.direction, b.direction) && curve_on_surface(a.section, b, slack) &&
         curve_on_surface(b.section, a, slack);
}

bool same(const SplineSurface& a, const SplineSurface& b, double slack) {
  return a.nurbs == b.nurbs || (patch_on_surface(*a.nurbs, b, slack) && patch_on_surface(*b.nurbs, a, slack));
}

bool same(const UnknownSurface& /*a*/, const UnknownSurface& /*b*/, double /*slack*/) { return false; }

}  // namespace

std::string_view name_of(const Surface& surface) {
  constexpr std::array<std::string_view, std::variant_size_v<Surface>> names{
      "plane", "cylinder", "cone", "sphere", "torus", "revolution", "extrusion", "spline", "unknown"};
  return names[surface.index()];
}

std::optional<Axis> axis_of(const Surface& surface) {
  if (const auto* cylinder = std::get_if<Cylinder>(&surface)) return cylinder->frame.axis();
  if (const auto* cone = std::get_if<Cone>(&surface)) return cone->frame.axis();
  if (const auto* torus = std::get_if<Torus>(&surface)) return torus->frame.axis();
  if (const auto* revolution = std::get_if<Revolution>(&surface)) return revolution->axis;
  return std::nullopt;
}

Vec3 project(const Surface& surface, Vec3 point) {
  const auto by_chart = [&] { return point_at(surface, locate(surface, point)); };
  return match(
      surface, [&](const auto&) { return by_chart(); }, [&](const UnknownSurface&) { return point; },
      [&](const Plane& s) { return point - s.frame.z * dot(point - s.frame.origin, s.frame.z); },
      [&](const Cylinder& s) {
        return s.frame.origin + s.frame.z * dot(point - s.frame.origin, s.frame.z) +
               radial(s.frame, point) * s.radius;
      },
      [&](const Sphere& s) { return s.frame.origin + normal_at(surface, point) * s.radius; },
      [&](const Torus& s) {
        if (s.major_radius < s.minor_radius) return by_chart();
        return tube_centre(s, point) + normal_at(surface, point) * s.minor_radius;
      });
}

Vec3 normal_at(const Surface& surface, Vec3 point) {
  return match(
      surface, [&](const auto&) { return normal_of(surface, locate(surface, point)); },
      [](const UnknownSurface&) { return Vec3{}; }, [](const Plane& s) { return s.frame.z; },
      [&](const Cylinder& s) { return radial(s.frame, point); },
      [&](const Cone& s) {
        return radial(s.frame, point) * std::cos(s.half_angle) - s.frame.z * std::sin(s.half_angle);
      },
      [&](const Sphere& s) { return away_from(s.frame.origin, point, s.frame.z); },
      [&](const Torus& s) { return away_from(tube_centre(s, point), point, s.frame.z); });
}

bool coincide(const Surface& a, const Surface& b, double tolerance) {
  return a.index() == b.index() &&
         match(a, [&]<class Kind>(const Kind& first) { return same(first, std::get<Kind>(b), tolerance); });
}

}  // namespace swarf::brep
