#include "output/solids/recipes.hpp"

#include <set>

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"
#include "model/regions/path.hpp"

namespace swarf::solids {
namespace {

using brep::FaceId;
using brep::Vec3;

Vec3 inner(Vector v) { return {v.x, v.y, v.z}; }

std::vector<Side> polygon(const std::vector<Vec3>& corners) {
  std::vector<Side> outline;
  for (std::size_t i = 0; i < corners.size(); ++i)
    outline.push_back({{corners[i], corners[(i + 1) % corners.size()]}});
  return outline;
}

/// `place` takes a point of the loop's plane into space.
template <class Place>
std::vector<Side> outline_of(const std::vector<CutCorner>& loop, Place place) {
  std::vector<Side> outline;
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const CutCorner &own = loop[i], &next = loop[(i + 1) % loop.size()];
    const auto span = regions::Span::between({{own.u, own.v}, own.bulge}, {next.u, next.v});
    if (span.size() <= tolerance::least_length) continue;
    outline.push_back(span.is_arc() ? Side{{place(span.from), place(span.at(0.5)), place(span.to)}, true}
                                    : Side{{place(span.from), place(span.to)}});
  }
  return outline;
}

/// Where the crest of a bead touches the bar, the air round it is two pieces, and one outline would touch
/// itself.
void add_unpinched(const std::vector<CutCorner>& loop, std::vector<std::vector<CutCorner>>& loops) {
  const std::size_t count = loop.size();
  const auto span_at = [&](std::size_t i) {
    const CutCorner &own = loop[i], &next = loop[(i + 1) % count];
    return regions::Span::between({{own.u, own.v}, own.bulge}, {next.u, next.v});
  };
  for (std::size_t i = 0; i < count; ++i) {
    const regions::Span arc = span_at(i);
    const brep::Vec2 crest = arc.centre + brep::Vec2{arc.radius, 0};
    const double from_ends = std::min(length(crest - arc.from), length(crest - arc.to));
    if (!arc.is_arc() || !arc.faces({1, 0}) || from_ends <= tolerance::least_length) continue;
    for (std::size_t j = 0; j < count; ++j) {
      if (j == i || span_at(j).distance(crest) > tolerance::least_length) continue;
      const double before = std::abs(regions::arc_between(arc.from, crest, arc.centre, arc.sweep > 0).sweep);
      const auto bulge = [&](double sweep) { return std::copysign(std::tan(sweep / 4), arc.sweep); };
      std::vector<CutCorner> first = {{crest.x, crest.y, bulge(std::abs(arc.sweep) - before)}};
      std::vector<CutCorner> second = {{crest.x, crest.y, 0}};
      for (std::size_t k = (i + 1) % count; k != (j + 1) % count; k = (k + 1) % count)
        first.push_back(loop[k]);
      for (std::size_t k = (j + 1) % count; k != (i + 1) % count; k = (k + 1) % count)
        second.push_back(loop[k]);
      second.back().bulge = bulge(before);
      add_unpinched(first, loops);
      add_unpinched(second, loops);
      return;
    }
  }
  loops.push_back(loop);
}

Sweep sweep_of(const swarf::Cut& cut) {
  const Vec3 origin = inner(cut.origin), direction = unit(inner(cut.direction));
  const brep::Frame frame = brep::frame_about(origin, direction);
  const auto place = [&](brep::Vec2 point) {
    return cut.revolved ? frame.to_world({point.x <= tolerance::least_length ? 0 : point.x, 0, point.y})
                        : origin + inner(cut.x) * point.x + cross(inner(cut.x), direction) * point.y;
  };
  Sweep sweep{{}, direction * cut.depth};
  if (cut.revolved) sweep.motion = frame.axis();
  std::vector<std::vector<CutCorner>> loops;
  for (const std::vector<CutCorner>& loop : cut.loops) add_unpinched(loop, loops);
  for (const std::vector<CutCorner>& loop : loops) sweep.outlines.push_back(outline_of(loop, place));
  return sweep;
}

Sweep sweep_of(const graph::Blank& blank) {
  const auto at = [&](double x, double y, double z) {
    return blank.frame.to_world({x * blank.half.x, y * blank.half.y, z * blank.half.z});
  };
  if (blank.bar)
    return {{polygon({at(0, 0, -1), at(1, 0, -1), at(1, 0, 1), at(0, 0, 1)})}, blank.frame.axis()};
  return {{polygon({at(-1, -1, -1), at(1, -1, -1), at(1, 1, -1), at(-1, 1, -1)})},
          blank.frame.z * (2 * blank.half.z)};
}

std::vector<Neighbour> neighbours_of(const brep::Body& body, const std::vector<FaceId>& faces) {
  std::set<FaceId> seen(faces.begin(), faces.end());
  seen.insert(FaceId::none);
  std::vector<Neighbour> neighbours;
  for (const FaceId face : faces) {
    for (const brep::Coedge coedge : body.coedges_of(face)) {
      const FaceId other = body.beyond(coedge);
      if (!seen.insert(other).second) continue;
      const auto twin = std::ranges::find_if(neighbours, [&](const Neighbour& each) {
        return each.face == each.first &&
               coincide(body[each.face].surface, body[other].surface, body.tolerance);
      });
      neighbours.push_back({other, twin == neighbours.end() ? other : twin->face});
    }
  }
  return neighbours;
}

}  // namespace

Recipes::Recipes(const Part& part, const brep::Body& body, const Options& options)
    : body_(body), scene_(part, body, options) {
  for (std::uint32_t i = 0; i < body.faces.size(); ++i) ids_.emplace(body.faces[i].entity, FaceId{i});
}

Stock Recipes::stock() {
  Stock stock{sweep_of(scene_.faces().blank), body_.vertices};
  for (const brep::Edge& edge : body_.edges)
    stock.probes.push_back(point_at(edge.curve, (edge.t0 + edge.t1) / 2));
  for (std::uint32_t i = 0; i < body_.faces.size(); ++i) {
    if (!std::holds_alternative<brep::UnknownSurface>(body_.faces[i].surface))
      stock.probes.push_back(point_inside(body_, FaceId{i}));
  }
  return stock;
}

Cut Recipes::cut(const Feature& feature) const {
  Cut cut{.volume = feature.volume.value_or(0)};
  for (const FaceNumber number : feature.faces) cut.faces.push_back(ids_.at(number));
  cut.neighbours = neighbours_of(body_, cut.faces);
  if (std::ranges::any_of(feature.cuts, [](const swarf::Cut& each) { return each.draft != 0; })) return cut;
  for (const swarf::Cut& each : feature.cuts) {
    if (!each.skim) cut.sweeps.push_back(sweep_of(each));
  }
  return cut;
}

}  // namespace swarf::solids
