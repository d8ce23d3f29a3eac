// A band is blocked wherever a face that does not revolve rises from it on the open side.
#include "model/turning/reach.hpp"

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

/// The share of its length that must be free in a band that goes only part of the way round.
constexpr double free_share_of_a_patch = 0.5;

/// The same, for one that goes all the way round but along a helix, as the root of a thread does.
constexpr double free_share_of_a_helix = 0.1;

/// Enough of a tangent neighbour's edges to see which way it bends.
constexpr std::size_t most_edges_probed = 16;

enum class Rise : std::uint8_t { none, sharp, tangent };

/// Whether a face that is tangent to the band goes on to lie on its open side.
bool bends_outward(const Body& body, const Frame& frame, const Band& band, FaceId face) {
  const auto coedges = body.coedges_of(face);
  double height = 0;
  for (const Coedge coedge : coedges.first(std::min(coedges.size(), most_edges_probed))) {
    const auto samples = body.samples_of(coedge.edge);
    for (const Vec3 sample : {samples.front(), samples[samples.size() / 2], samples.back()}) {
      const Point point = spun(frame.to_local(sample));
      const double parameter = band.meridian.parameter_of(point);
      height += dot(point - band.meridian.at(parameter), band.meridian.normal_at(parameter));
    }
  }
  return height > body.tolerance;
}

Rise rise_beyond(const Body& body, const Frame& frame, const Band& band, const Border& border) {
  const FaceId other = body.beyond(border.coedge);
  if (border.circle || other == FaceId::none) return Rise::none;
  const Edge& edge = body[border.coedge.edge];
  const double middle = (edge.t0 + edge.t1) / 2;
  const Vec3 point = point_at(edge.curve, middle);
  const Vec3 own = outward_normal(body, border.face, point);
  const Vec3 theirs = outward_normal(body, other, point);
  const double bend =
      dot(cross(own, theirs), tangent_at(edge.curve, middle)) * (border.coedge.forward ? 1 : -1);
  if (std::abs(bend) > tolerance::tangency) return bend < 0 ? Rise::sharp : Rise::none;
  return bends_outward(body, frame, band, other) ? Rise::tangent : Rise::none;
}

struct Obstacles {
  std::vector<Interval> along;
  std::vector<FaceId> faces;  ///< Once for each edge.
  bool tangent = false;
};

Obstacles obstacles_of(const Body& body, const Frame& frame, const Band& band, double slack) {
  Obstacles found;
  for (const Border& border : band.borders) {
    const Rise rise = rise_beyond(body, frame, band, border);
    if (rise == Rise::none) continue;
    found.along.push_back(border.along);
    found.faces.push_back(body.beyond(border.coedge));
    found.tangent = found.tangent || rise == Rise::tangent;
  }
  found.along = unite(std::move(found.along), slack);
  std::ranges::sort(found.faces);
  return found;
}

/// Whether a hollow band is a bore with one key, or with flats that each span a gap in it.
bool is_keyed_bore(const Band& band, const Obstacles& obstacles) {
  if (band.rise() <= 0 || obstacles.tangent || band.cover.complete() || !band.cover.surrounds()) return false;
  return band.cover.gaps == 1 || std::ranges::all_of(obstacles.faces, [&](FaceId face) {
           const auto [first, last] = std::equal_range(obstacles.faces.begin(), obstacles.faces.end(), face);
           return last - first > 1;
         });
}

bool mostly_blocked(const Band& band, const Obstacles& obstacles, double slack) {
  double free = band.along.size();
  for (const Interval blocked : obstacles.along) free -= blocked.size();
  if (free <= slack) return true;
  if (!band.cover.complete()) return free < free_share_of_a_patch * band.along.size();
  return std::ranges::none_of(band.borders, &Border::circle) &&
         free < free_share_of_a_helix * band.along.size();
}

/// The parameter of a flat band's outer end.
double rim_of(const Band& plane) {
  return plane.meridian.direction.x > 0 ? plane.along.high : plane.along.low;
}

bool touches(Interval range, double parameter, double slack) {
  return range.overlaps({parameter, parameter}, slack);
}

/// Whether a plane is the floor or the shoulder of one of the bores.
bool lies_in_a_bore(const Body& body, const Band& plane, const std::vector<FaceId>& bores, double slack) {
  return std::ranges::any_of(plane.borders, [&](const Border& border) {
    return border.circle && touches(border.along, rim_of(plane), slack) &&
           std::ranges::binary_search(bores, body.beyond(border.coedge));
  });
}

/// Whether the band stays, once cut back to where it is free. Planes need the `bores` that have stayed.
bool trim(const Body& body, const Frame& frame, Band& band, const std::vector<FaceId>& bores) {
  const double slack = tolerance::coaxial * body.tolerance;
  const Obstacles obstacles = obstacles_of(body, frame, band, slack);
  if (obstacles.along.empty()) return true;
  if (mostly_blocked(band, obstacles, slack)) return !band.meridian.flat() && is_keyed_bore(band, obstacles);
  const Interval first = obstacles.along.front();
  const Interval last = obstacles.along.back();
  if (band.meridian.flat() && (touches(first, rim_of(band), slack) || touches(last, rim_of(band), slack))) {
    return lies_in_a_bore(body, band, bores, slack);
  }
  if (touches(first, band.along.low, slack)) band.along.low = first.high;
  if (touches(last, band.along.high, slack)) band.along.high = last.low;
  return true;
}

}  // namespace

void keep_reachable(const Body& body, const Frame& frame, std::vector<Band>& bands) {
  std::vector<FaceId> bores;
  for (Band& band : bands) {
    if (band.meridian.flat()) continue;
    if (!trim(body, frame, band, bores)) band.faces.clear();
    if (band.rise() > 0) bores.insert(bores.end(), band.faces.begin(), band.faces.end());
  }
  std::ranges::sort(bores);
  for (Band& band : bands) {
    if (band.meridian.flat() && !trim(body, frame, band, bores)) band.faces.clear();
  }
  std::erase_if(bands, [](const Band& band) { return band.faces.empty(); });
}

}  // namespace swarf::turning
