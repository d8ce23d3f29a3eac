#include "model/regions/volume.hpp"

namespace swarf::regions {
namespace {

/// How fast the area's loss slows as the sides come in: the second term of Steiner's formula.
double corner_term(const Ring& ring) {
  const Region region({&ring, 1});
  double term = 0;
  for (std::size_t i = 0; i < region.spans.size(); ++i) {
    const Span &a = region.spans[i], &b = region.spans[(i + 1) % region.spans.size()];
    const Vec2 before = a.heading(a.to), after = b.heading(b.from);
    // The tangent of half the turn, kept finite at a cusp.
    term += a.sweep / 2 + cross(before, after) / std::max(1 + dot(before, after), 0.01);
  }
  return term;
}

}  // namespace

double Volume::size() const {
  if (skim) return 0;
  const double depth = heights.size(), inset = lean * depth;
  double total = 0;
  for (const Ring& ring : rings) {
    total += revolved ? volume_about_axis(ring) : area_of(ring) * depth;
    if (lean > 0) total += depth * (corner_term(ring) * inset * inset / 3 - perimeter_of(ring) * inset / 2);
  }
  return std::max(total, 0.0);
}

Volume Volume::flipped() const {
  Volume other{
      {frame.origin, frame.x, -frame.y, -frame.z}, {}, {-heights.high, -heights.low}, 0, false, skim};
  for (const Ring& ring : rings) {
    Ring& mirrored = other.rings.emplace_back();
    mirrored.reserve(ring.size());
    for (std::size_t i = ring.size(); i > 0; --i) {
      const Vec2 point = ring[i % ring.size()].point;
      mirrored.push_back({{point.x, -point.y}, ring[i - 1].bulge});
    }
  }
  return other;
}

Gauge::Gauge(const Volume& measured) : volume(measured), region(measured.rings) {
  const Interval across{-region.x.high, region.x.high};
  box = volume.revolved ? brep::Box{across, across, region.y} : brep::Box{region.x, region.y, volume.heights};
}

bool Gauge::holds(brep::Vec3 point, double margin) const {
  const brep::Vec3 local = volume.frame.to_local(point);
  if (local.z < box.z.low + margin || local.z > box.z.high - margin) return false;
  const double total = margin + inset(local.z);
  return total == 0 ? region.holds(flatten(local)) : region.holds(flatten(local), total);
}

brep::Box seen_in(const brep::Frame& frame, const brep::Box& box) {
  const brep::Vec3 middle = frame.to_local(box.centre());
  const auto range = [&](double at, brep::Vec3 axis) {
    const double half = (box.x.size() * std::abs(axis.x) + box.y.size() * std::abs(axis.y) +
                         box.z.size() * std::abs(axis.z)) /
                        2;
    return Interval{at - half, at + half};
  };
  return {range(middle.x, frame.x), range(middle.y, frame.y), range(middle.z, frame.z)};
}

}  // namespace swarf::regions
