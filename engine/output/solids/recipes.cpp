#include "output/solids/recipes.hpp"

#include <set>
#include <utility>

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"
#include "model/milling/prism.hpp"

namespace swarf::solids {
namespace {

using brep::FaceId;
using brep::pi;
using brep::Vec3;

Vec3 inner(Vector v) { return {v.x, v.y, v.z}; }

/// The counterclockwise angle between two points; a full turn if they are one.
double turn_about(const brep::Axis& axis, Vec3 from, Vec3 to, double slack) {
  if (distance(from, to) <= slack) return 2 * pi;
  const Vec3 x = across(from - axis.origin, axis.direction);
  return graph::turn(std::atan2(dot(to - axis.origin, cross(axis.direction, x)), dot(to - axis.origin, x)));
}

/// From `from` to `to`, counterclockwise about `axis`: in two halves if it goes most of the way round.
void add_arc(std::vector<Side>& outline, const brep::Axis& axis, Vec3 from, Vec3 to, double slack) {
  const Vec3 x = across(from - axis.origin, axis.direction);
  const Vec3 y = cross(axis.direction, x);
  const Vec3 centre = from - x;
  const double sweep = turn_about(axis, from, to, slack);
  const auto at = [&](double share) {
    return centre + x * std::cos(sweep * share) + y * std::sin(sweep * share);
  };
  if (sweep < 1.5 * pi) {
    outline.push_back({{from, at(0.5), to}, true});
    return;
  }
  outline.push_back({{from, at(0.25), at(0.5)}, true});
  outline.push_back({{at(0.5), at(0.75), to}, true});
}

/// Drops lines of no length, and joins those that run on along, or back over, the line before.
void tidy(std::vector<Side>& outline, double slack) {
  for (std::size_t i = 0; i < outline.size() && outline.size() > 1;) {
    const std::vector<Vec3>& own = outline[i].points;
    std::vector<Vec3>& next = outline[(i + 1) % outline.size()].points;
    const bool redundant =
        own.size() == 2 &&
        (distance(own[0], own[1]) <= slack ||
         (next.size() == 2 && distance(next[1], brep::Axis{own[0], unit(own[1] - own[0])}) <= slack));
    if (!redundant) {
      ++i;
      continue;
    }
    if (next.size() == 2 && distance(own[0], own[1]) > slack) next[0] = own[0];
    outline.erase(outline.begin() + static_cast<std::ptrdiff_t>(i));
    i = 0;
  }
}

/// Closes a run of profile against the cylinder of radius `rim`, with an outline for each stretch between two
/// places where it touches.
class Lathe {
 public:
  Lathe(const Axis& axis, double rim, double slack)
      : frame_(brep::frame_about(inner(axis.origin), inner(axis.direction))), rim_(rim), slack_(slack) {}

  void add(const Segment& segment) {
    if (segment.curve == "arc") {
      add_round(segment);
    } else if (segment.curve == "line") {
      open_.push_back({{at(segment.start), at(segment.end)}});
    } else {
      Side& side = open_.emplace_back();
      for (const ProfilePoint point : segment.points) side.points.push_back(at(point));
    }
    if (on_rim(segment.end.x)) close();
  }

  std::vector<Sweep> finish() {
    close();
    return std::move(sweeps_);
  }

 private:
  [[nodiscard]] bool on_rim(double x) const { return std::abs(x - rim_) <= slack_; }
  [[nodiscard]] Vec3 at(ProfilePoint point) const {
    return frame_.to_world({point.x <= slack_ ? 0 : point.x, 0, point.z});
  }

  void add_round(const Segment& arc) {
    const brep::Axis axis{frame_.to_world({arc.centre.x, 0, arc.centre.z}),
                          arc.clockwise ? -frame_.y : frame_.y};
    const Vec3 crest = at({rim_, arc.centre.z});
    Vec3 from = at(arc.start);
    const bool touches = on_rim(arc.centre.x + arc.radius) && !on_rim(arc.start.x) && !on_rim(arc.end.x) &&
                         turn_about(axis, from, crest, slack_) < turn_about(axis, from, at(arc.end), slack_);
    if (touches) {
      add_arc(open_, axis, std::exchange(from, crest), crest, slack_);
      close();
    }
    add_arc(open_, axis, from, at(arc.end), slack_);
  }

  void close() {
    if (open_.empty()) return;
    const Vec3 start = open_.front().points.front();
    const Vec3 end = open_.back().points.back();
    const auto out = [&](Vec3 point) { return at({rim_, frame_.to_local(point).z}); };
    open_.insert(open_.end(),
                 {Side{{end, out(end)}}, Side{{out(end), out(start)}}, Side{{out(start), start}}});
    tidy(open_, slack_);
    if (open_.size() > 1) sweeps_.push_back({open_, frame_.axis()});
    open_.clear();
  }

  brep::Frame frame_;
  double rim_, slack_;
  std::vector<Side> open_;
  std::vector<Sweep> sweeps_;
};

std::vector<Side> polygon(const std::vector<Vec3>& corners) {
  std::vector<Side> outline;
  for (std::size_t i = 0; i < corners.size(); ++i)
    outline.push_back({{corners[i], corners[(i + 1) % corners.size()]}});
  return outline;
}

/// Whether a side of a prism's outline is one of the chords that stand for the cylinder.
bool is_chord(const Side& side, const brep::Cylinder& cylinder, double slack) {
  const brep::Axis axis = cylinder.frame.axis();
  const Vec3 from = across(side.points[0] - axis.origin, axis.direction);
  const Vec3 to = across(side.points[1] - axis.origin, axis.direction);
  const double apothem = length(across(from, unit(to - from)));
  return std::max(length(from), length(to)) <= cylinder.radius + slack &&
         apothem >= cylinder.radius * (1 - tolerance::chord_sag) - slack;
}

/// Where a line crosses a chord, moves their corner along the line to the arc.
void reach_arc(Vec3& corner, Vec3 other_end, const brep::Cylinder& cylinder, double slack) {
  const Vec3 arm = across(corner - cylinder.frame.origin, cylinder.frame.z);
  if (length(arm) >= cylinder.radius - slack) return;
  const Vec3 along = unit(corner - other_end);
  const double ahead = dot(arm, along);
  const double reach = std::sqrt(ahead * ahead + cylinder.radius * cylinder.radius - dot(arm, arm));
  corner = corner + along * (std::copysign(reach, ahead) - ahead);
}

/// A report draws the arcs of a prism with chords. The feature's own cylinders bring the arcs back.
Sweep with_arcs(const Prism& prism, std::vector<const brep::Cylinder*> cylinders, double slack) {
  const Vec3 up = unit(inner(prism.sweep));
  std::erase_if(cylinders, [&](const auto* each) { return !graph::parallel(each->frame.z, up); });
  std::vector<Vec3> corners;
  for (const Vector corner : prism.outline) {
    if (corners.empty() || distance(inner(corner), corners.back()) > slack) corners.push_back(inner(corner));
  }
  if (corners.size() > 1 && distance(corners.front(), corners.back()) <= slack) corners.pop_back();

  struct Stretch {
    Vec3 start;
    const brep::Cylinder* cylinder;
  };
  std::vector<Stretch> stretches;
  for (const Side& side : polygon(corners)) {
    const auto found =
        std::ranges::find_if(cylinders, [&](const auto* each) { return is_chord(side, *each, slack); });
    const brep::Cylinder* cylinder = found == cylinders.end() ? nullptr : *found;
    if (cylinder == nullptr || stretches.empty() || stretches.back().cylinder != cylinder)
      stretches.push_back({side.points[0], cylinder});
  }
  if (stretches.size() > 1 && stretches[0].cylinder != nullptr &&
      stretches[0].cylinder == stretches.back().cylinder)
    stretches.erase(stretches.begin());

  const auto after = [&](std::size_t i) -> Stretch& { return stretches[(i + 1) % stretches.size()]; };
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    const Stretch& own = stretches[i];
    Stretch& next = after(i);
    if (own.cylinder == nullptr && next.cylinder != nullptr)
      reach_arc(next.start, own.start, *next.cylinder, slack);
    if (own.cylinder != nullptr && next.cylinder == nullptr)
      reach_arc(next.start, after(i + 1).start, *own.cylinder, slack);
  }
  Sweep sweep{{}, inner(prism.sweep)};
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    const Stretch& own = stretches[i];
    if (own.cylinder == nullptr) {
      sweep.outline.push_back({{own.start, after(i).start}});
    } else {
      add_arc(sweep.outline, {own.cylinder->frame.origin, up}, own.start, after(i).start, slack);
    }
  }
  return sweep;
}

Sweep sweep_of(const graph::Blank& blank) {
  const auto at = [&](double x, double y, double z) {
    return blank.frame.to_world({x * blank.half.x, y * blank.half.y, z * blank.half.z});
  };
  if (blank.bar) return {polygon({at(0, 0, -1), at(1, 0, -1), at(1, 0, 1), at(0, 0, 1)}), blank.frame.axis()};
  return {polygon({at(-1, -1, -1), at(1, -1, -1), at(1, 1, -1), at(-1, 1, -1)}),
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

Recipes::Recipes(const Part& part, const brep::Body& body, const Body& found, const Options& options)
    : body_(body), found_(found), scene_(part, body, options) {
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

std::vector<Sweep> Recipes::turned(const Run& run) const {
  const Shape& shape = found_.shapes.at(run.shape);
  const double rim = shape.kind == "external" ? scene_.outline(run.shape, false).rim_after.front() : 0;
  Lathe lathe(shape.axis, rim, body_.tolerance);
  for (const Segment& segment : std::span(shape.profile).subspan(run.first, run.count)) lathe.add(segment);
  return lathe.finish();
}

Cut Recipes::cut(const Feature& feature) const {
  Cut cut{.volume = feature.volume.value_or(0)};
  std::vector<const brep::Cylinder*> cylinders;
  for (const FaceNumber number : feature.faces) {
    const FaceId face = cut.faces.emplace_back(ids_.at(number));
    if (const auto* cylinder = std::get_if<brep::Cylinder>(&body_[face].surface))
      cylinders.push_back(cylinder);
  }
  cut.neighbours = neighbours_of(body_, cut.faces);
  if (feature.run) cut.sweeps = turned(*feature.run);
  for (const Prism& prism : feature.prisms)
    cut.sweeps.push_back(with_arcs(prism, cylinders, body_.tolerance));
  return cut;
}

}  // namespace swarf::solids
