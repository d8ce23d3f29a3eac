#include "model/milling/cell.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::pi;

/// The opening from one side to the next; negative where they overlap a little.
double gap_between(const Side& side, const Side& next) {
  return turn(next.from - side.from - side.sweep + tolerance::tangency) - tolerance::tangency;
}

bool touches(const Side& arc, const Side& line, double slack) {
  return arc.radius > 0 && line.radius == 0 && std::abs(line.line.excess(arc.centre) + arc.radius) <= slack;
}

void add_wall(const View& view, Cell& cell, NodeId node) {
  const Patch& patch = view[node];
  const NodeId sheet = view.graph.sheet(node).front();
  const auto known = std::ranges::find(cell.sides, sheet,
                                       [&](const Side& side) { return view.graph.sheet(side.node).front(); });
  if (known == cell.sides.end()) {
    const double from = patch.role == Patch::Role::line ? angle_of(patch.line.out) : patch.from;
    cell.sides.push_back({node, from, patch.sweep, patch.line, patch.centre, patch.radius});
  } else if (patch.role == Patch::Role::arc) {
    std::vector<double> angles;
    for (const NodeId member : cell.members) {
      if (view.graph.sheet(member).front() != sheet) continue;
      for (const Vec2 point : view[member].points) angles.push_back(angle_of(point - patch.centre));
    }
    std::tie(known->from, known->sweep) = range_of_angles(std::move(angles));
  }
}

}  // namespace

Cell cell_of(const View& view, std::vector<NodeId> members) {
  Cell cell{std::move(members)};
  for (const NodeId node : cell.members) {
    if (view[node].is_wall()) {
      add_wall(view, cell, node);
    } else if (cell.floor == NodeId::none) {
      cell.floor = node;
      cell.facing = view[node].facing;
      cell.level = view[node].box.z.middle();
    }
  }
  arrange(cell, view.slack);
  return cell;
}

void arrange(Cell& cell, double slack) {
  auto& sides = cell.sides;
  if (sides.size() == 1) {
    cell.closed = sides[0].radius > 0;

    return;
  }
  std::ranges::sort(sides, {}, [](const Side& side) { return turn(side.from + side.sweep / 2); });
  std::size_t first = 0;
  double widest = -pi;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    Side& side = sides[i];
    Side& next = sides[(i + 1) % sides.size()];
    double gap = gap_between(side, next);
    if (gap < pi - tolerance::tangency && (touches(side, next, slack) || touches(next, side, slack))) {
      if (next.radius > 0) next.from -= gap;
      (next.radius > 0 ? next : side).sweep += std::exchange(gap, 0);
    }
    if (gap <= widest) continue;
    widest = gap;
    first = (i + 1) % sides.size();
  }
  cell.closed = widest < pi - tolerance::angle;
  std::rotate(sides.begin(), sides.begin() + static_cast<std::ptrdiff_t>(first), sides.end());
}

std::vector<HalfPlane> bounds_of(const Cell& cell) {
  std::vector<HalfPlane> bounds;
  bounds.reserve(cell.sides.size());
  for (const Side& side : cell.sides) {
    if (side.radius > 0) {
      add_chords(bounds, side.centre, side.radius, side.from, cell.sides.size() == 1 ? 2 * pi : side.sweep);
    } else {
      bounds.push_back(side.line);
    }
  }
  return bounds;
}

Prism prism_of(const View& view, const Cell& cell, double grow) {
  brep::Box box = view.blank;
  if (cell.facing > 0) box.z.low = cell.level - grow;
  if (cell.facing < 0) box.z.high = cell.level + grow;
  return {bounds_of(cell), box, grow};
}

int openings_of(const View& view, const Prism& prism) {
  const auto ends = [&](brep::Interval own, brep::Interval blank) {
    return (own.low < blank.low + view.slack ? 1 : 0) + (own.high > blank.high - view.slack ? 1 : 0);
  };
  return ends(prism.box.x, view.blank.x) + ends(prism.box.y, view.blank.y);
}

bool is_clear(const View& view, const Cell& cell) {
  const Prism inside = prism_of(view, cell, -view.slack);
  return !inside.empty() && !view.obstructed(inside);
}

}  // namespace swarf::graph
