#include "model/milling/completion.hpp"

#include <algorithm>
#include <bit>

#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::pi;

/// A corner so flat that more walls than this would go round is not completed.
constexpr int most_directions = 8;

bool is_taken(const Cell& cell, double direction) {
  return std::ranges::any_of(cell.sides, [&](const Side& side) {
    const double along = turn(direction - side.from + tolerance::angle) - tolerance::angle;
    // An arc takes the directions inside it, but not those at its ends.
    return side.radius == 0 ? along <= tolerance::angle
                            : along > tolerance::tangency && along < side.sweep - tolerance::tangency;
  });
}

/// The direction of a real line, or else of a line that would touch two arcs.
std::optional<double> reference_direction(const Cell& cell) {
  const auto line = std::ranges::find(cell.sides, 0.0, &Side::radius);
  if (line != cell.sides.end()) return line->from;
  if (cell.sides.size() == 2) return angle_of(cell.sides[1].centre - cell.sides[0].centre) + pi / 2;
  return std::nullopt;
}

/// The directions in which a virtual wall may stand.
std::vector<double> free_directions(const View& view, const Cell& cell, const Allowance& allowance) {
  std::vector<double> directions;
  if (allowance.corner == 0 && !allowance.open) {
    if (cell.closed) return {};
    // One wall joins the two ends of the chain.
    const auto end_of = [&](const Side& side, double sense) {
      const Vec2 along = heading(side.from + (sense > 0 ? side.sweep : 0) + sense * pi / 2);
      Vec2 end = view[side.node].points.front();
      for (const NodeId member : cell.members) {
        if (view.graph.sheet(member).data() != view.graph.sheet(side.node).data()) continue;
        for (const Vec2 point : view[member].points) end = dot(point - end, along) > 0 ? point : end;
      }
      return end;
    };
    return {angle_of(end_of(cell.sides.front(), -1) - end_of(cell.sides.back(), 1)) - pi / 2};
  }
  // Without an angle, an open chain is closed off square to the blank.
  const double step = allowance.corner == 0 ? pi / 2 : pi - allowance.corner;
  const std::optional<double> start = allowance.corner == 0 ? 0 : reference_direction(cell);
  if (!start || step * most_directions < 2 * pi - tolerance::angle) return {};
  const bool conforms =
      allowance.corner == 0 || std::ranges::all_of(cell.sides, [&](const Side& side) {
        return side.radius > 0 || std::abs(std::remainder(side.from - *start, step)) <= tolerance::angle;
      });
  for (int i = 0; conforms && i * step < 2 * pi - tolerance::angle; ++i) {
    if (!is_taken(cell, *start + i * step)) directions.push_back(*start + i * step);
  }
  return directions;
}

/// How far the surviving faces reach in a direction. An arc reaches on round to a wall beside it.
double reach_of(const View& view, const Cell& cell, Vec2 out) {
  double reach = -brep::infinity;
  for (const NodeId member : cell.members) {
    const bool overreaches =
        !view[member].is_wall() && std::ranges::any_of(view[member].points, [&](Vec2 point) {
          return std::ranges::any_of(
              cell.sides, [&](const Side& side) { return view[side.node].hides(point, view.slack); });
        });
    if (overreaches) continue;
    for (const Vec2 point : view[member].points) reach = std::max(reach, dot(point, out));
  }
  for (const Side& side : cell.sides) {
    const double off_end = std::min(std::abs(std::remainder(angle_of(out) - side.from, 2 * pi)),
                                    std::abs(std::remainder(angle_of(out) - side.from - side.sweep, 2 * pi)));
    if (side.radius > 0 && off_end < pi / 2 - tolerance::tangency)
      reach = std::max(reach, dot(side.centre, out) + side.radius);
  }
  return reach;
}

/// The circle that all the real walls touch, as a side, if there are three or more and they do.
std::optional<Side> inscribed_circle(const Cell& cell, double slack) {
  const auto& sides = cell.sides;
  if (sides.size() < 3 || std::ranges::any_of(sides, [](const Side& side) { return side.radius > 0; }))
    return std::nullopt;
  const Vec2 a = sides[1].line.out - sides[0].line.out;
  const Vec2 b = sides[2].line.out - sides[0].line.out;
  const double p = sides[1].line.offset - sides[0].line.offset;
  const double q = sides[2].line.offset - sides[0].line.offset;
  if (std::abs(cross(a, b)) < tolerance::angle) return std::nullopt;
  Side circle{.centre = Vec2{p * b.y - q * a.y, q * a.x - p * b.x} * (1 / cross(a, b))};
  circle.radius = -sides[0].line.excess(circle.centre);
  const bool touched = std::ranges::all_of(sides, [&](const Side& side) {
    return std::abs(side.line.excess(circle.centre) + circle.radius) <= slack;
  });
  return touched ? std::optional(circle) : std::nullopt;
}

/// Whether a virtual wall cuts something off the blank's section of the cell.
bool is_inside(const Prism& open, const HalfPlane& wall, double slack) {
  return std::ranges::any_of(open.outline,
                             [&](const Corner& corner) { return wall.excess(corner.point) > slack; });
}

/// The cell with each choice of virtual walls that the rule admits, itself first if it needs none.
std::vector<Cell> with_walls(const View& view, const Cell& cell, const Allowance& allowance) {
  std::vector<Cell> choices;
  if (allowance.admits(cell)) choices.push_back(cell);
  if (allowance.walls == 0 || cell.sides.size() >= allowance.most_sides) return choices;
  const std::vector<double> directions = free_directions(view, cell, allowance);
  if (cell.sides.size() + directions.size() < allowance.fewest_sides) return choices;

  const Prism open = prism_of(view, cell, 0);
  const bool may_be_regular = allowance.corner > pi / 2 + tolerance::angle;
  const std::optional<Side> circle = may_be_regular ? inscribed_circle(cell, view.slack) : std::nullopt;
  std::vector<Side> walls;
  for (const double direction : directions) {
    HalfPlane line{heading(direction), reach_of(view, cell, heading(direction))};
    if (circle) line.offset = std::max(line.offset, dot(circle->centre, line.out) + circle->radius);
    if (is_inside(open, line, view.slack)) walls.push_back({NodeId::none, direction, 0, line});
  }
  for (unsigned subset = 1; subset < 1U << walls.size(); ++subset) {
    const auto added = static_cast<std::size_t>(std::popcount(subset));
    const std::size_t count = cell.sides.size() + added;
    if (added > allowance.walls || count < allowance.fewest_sides || count > allowance.most_sides) continue;
    Cell choice = cell;
    choice.regular = circle.has_value();
    for (std::size_t i = 0; i < walls.size(); ++i) {
      if ((subset >> i & 1U) != 0) choice.sides.push_back(walls[i]);
    }
    arrange(choice, view.slack);
    // Walls that run out to the blank's side were never part of a closed outline.
    if (allowance.admits(choice) && (!choice.closed || openings_of(view, prism_of(view, choice, 0)) == 0))
      choices.push_back(std::move(choice));
  }
  return choices;
}

}  // namespace

bool Allowance::admits(const Cell& cell) const {
  return cell.sides.size() >= fewest_sides && cell.sides.size() <= most_sides &&
         (cell.closed ? closed : open);
}

std::vector<Completion*> completions(const View& view, const Cell& cell, bool clear,
                                     const Allowance& allowance, Completions& known) {
  const bool needs_floor = !allowance.through && cell.facing == 0;
  if (allowance.through ? cell.facing != 0 : needs_floor && !allowance.floor) return {};
  // A cut that goes right through has no floor to put back.
  if (needs_floor && clear) return {};
  if (cell.sides.size() > allowance.most_sides ||
      cell.sides.size() + allowance.walls < allowance.fewest_sides)
    return {};
  brep::Interval z;
  for (const NodeId member : cell.members) z.add(view[member].box.z);
  const bool room_below = z.low > view.blank.z.low + view.slack;
  const bool room_above = z.high < view.blank.z.high - view.slack;
  if (needs_floor && !room_below && !room_above) return {};

  std::vector<Completion*> found;
  const auto consider = [&](const Cell& choice) {
    std::vector<double> key;
    key.reserve(3 * choice.sides.size() + 1);
    key.push_back(choice.facing);
    for (const Side& side : choice.sides) key.insert(key.end(), {side.line.offset, side.from, side.sweep});
    const auto [entry, fresh] = known.try_emplace(std::move(key));
    Completion& own = entry->second;
    if (fresh) own.clear = clear ? !prism_of(view, choice, -view.slack).empty() : is_clear(view, choice);
    if (fresh && own.clear) own.cell = choice;
    if (own.clear) found.push_back(&own);
  };
  for (Cell& choice : with_walls(view, cell, allowance)) {
    if (!needs_floor && choice.sides.size() > cell.sides.size()) consider(choice);
    for (const int facing : {1, -1}) {
      if (!needs_floor || !(facing > 0 ? room_below : room_above)) continue;
      choice.facing = facing;
      choice.level = facing > 0 ? z.low : z.high;
      consider(choice);
    }
  }
  return found;
}

}  // namespace swarf::graph
