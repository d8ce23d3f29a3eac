#include "model/milling/prism.hpp"

#include <algorithm>
#include <array>

#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::Interval;
using brep::Vec3;

/// A circle has 24 chords, which cut off less than a hundredth of its radius.
constexpr double chord_angle = brep::pi / 12;

/// Writes what the bound leaves of the outline to `kept`, and returns its end.
Corner* clip(std::span<const Corner> outline, const HalfPlane& bound, int side, Corner* kept) {
  double here = bound.excess(outline.front().point);
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Corner& from = outline[i];
    const Vec2 to = outline[i + 1 == outline.size() ? 0 : i + 1].point;
    const double there = bound.excess(to);
    if (here <= 0) *kept++ = from;
    if ((here <= 0) != (there <= 0))
      *kept++ = {from.point + (to - from.point) * (here / (here - there)), here <= 0 ? side : from.side};
    here = there;
  }
  return kept;
}

/// Narrows the share of a segment that is inside a bound which its ends exceed by these amounts.
bool narrow(Interval& share, double first, double second) {
  if (first > 0 && second > 0) return false;
  if (first > 0) share.low = std::max(share.low, first / (first - second));
  if (second > 0) share.high = std::min(share.high, first / (first - second));
  return share.low < share.high;
}

}  // namespace

Prism::Prism(std::vector<HalfPlane> sides, const brep::Box& within, double grow) : bounds(std::move(sides)) {
  std::vector<Corner> kept;
  outline.reserve(2 * (bounds.size() + 4));
  kept.reserve(outline.capacity());
  outline = {{{within.x.low, within.y.low}},
             {{within.x.high, within.y.low}},
             {{within.x.high, within.y.high}},
             {{within.x.low, within.y.high}}};
  std::size_t count = outline.size();
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    bounds[i].offset += grow;
    if (count == 0) continue;
    // A cut adds one corner, or more where rounding has dented the outline.
    if (kept.size() < count + count / 2) kept.resize(std::max(count + count / 2, bounds.size() + 4));
    count = static_cast<std::size_t>(
        clip({outline.data(), count}, bounds[i], static_cast<int>(i), kept.data()) - kept.data());
    outline.swap(kept);
  }
  outline.resize(count);
  for (const Corner& corner : outline) box.add(Vec3{corner.point.x, corner.point.y, within.z.low});
  box.z = within.z;
}

bool Prism::holds(Vec3 point, double slack) const {
  return box.z.overlaps({point.z, point.z}, slack) &&
         std::ranges::all_of(bounds, [&](const HalfPlane& bound) {
           return bound.excess(flat(point)) <= slack + (slack > 0 ? bound.sag : 0);
         });
}

bool Prism::crosses(Vec3 from, Vec3 to) const {
  Interval share{0, 1};
  return narrow(share, box.z.low - from.z, box.z.low - to.z) &&
         narrow(share, from.z - box.z.high, to.z - box.z.high) &&
         std::ranges::all_of(bounds, [&](const HalfPlane& bound) {
           return narrow(share, bound.excess(flat(from)), bound.excess(flat(to)));
         });
}

double Prism::area() const {
  double total = 0;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Vec2 from = outline[i].point - outline[0].point;
    const Vec2 to = outline[(i + 1) % outline.size()].point - outline[0].point;
    total += cross(from, to) / 2;
    const double radius = outline[i].side < 0 ? 0 : bounds[static_cast<std::size_t>(outline[i].side)].radius;
    if (radius == 0) continue;
    const double angle = 2 * std::asin(std::min(1.0, length(to - from) / (2 * radius)));
    total += radius * radius * (angle - std::sin(angle)) / 2;
  }
  return total;
}

Interval Prism::extent(Vec3 direction) const {
  Interval range;
  for (const Corner& corner : outline) {
    for (const double z : {box.z.low, box.z.high})
      range.add(dot(corner.point, flat(direction)) + z * direction.z);
  }
  // An arc reaches beyond its chords where the direction points between two corners.
  for (const Corner& corner : outline) {
    if (corner.side < 0 || std::abs(direction.z) > tolerance::angle) continue;
    const HalfPlane& chord = bounds[static_cast<std::size_t>(corner.side)];
    const double facing = dot(chord.out, flat(direction));
    if (chord.radius == 0 || std::abs(facing) < 1 - chord.sag / chord.radius) continue;
    range.add(dot(chord.centre, flat(direction)) + std::copysign(chord.radius, facing));
  }
  return range;
}

void add_chords(std::vector<HalfPlane>& bounds, Vec2 centre, double radius, double from, double sweep) {
  const int count = std::max(1, static_cast<int>(std::ceil(sweep / chord_angle - tolerance::angle)));
  const double step = sweep / count;
  const double apothem = radius * std::cos(step / 2);
  const Vec2 rotation = heading(step);
  Vec2 out = heading(from + step / 2);
  for (int i = 0; i < count; ++i) {
    bounds.push_back({out, dot(out, centre) + apothem, radius, radius - apothem, centre});
    out = {out.x * rotation.x - out.y * rotation.y, out.x * rotation.y + out.y * rotation.x};
  }
}

}  // namespace swarf::graph
