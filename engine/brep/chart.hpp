// The (u, v) parameters of every kind of surface, chosen so that du x dv is its natural normal.
// On a surface with an axis, u is the angle about it and v runs along the meridian.
#pragma once

#include <optional>

#include "brep/nurbs.hpp"
#include "brep/surface.hpp"

namespace swarf::brep {

/// The parameters that cover a surface once. A closed direction repeats beyond its range.
struct Domain {
  Interval u{-infinity, infinity}, v{-infinity, infinity};
  bool u_closed = false, v_closed = false;
};

Domain domain_of(const Surface& surface);

SurfacePoint evaluate(const Surface& surface, Vec2 uv);
Vec3 point_at(const Surface& surface, Vec2 uv);

/// The parameters of the surface's point nearest to `point`. `hint`, those of a point close by, spares a
/// spline its search.
Vec2 locate(const Surface& surface, Vec3 point, std::optional<Vec2> hint = {});

/// The natural unit normal at `uv`, also where the surface shrinks to a point.
Vec3 normal_of(const Surface& surface, Vec2 uv);

}  // namespace swarf::brep
