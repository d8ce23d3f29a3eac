#include "model/milling/rebuild.hpp"

#include <algorithm>

#include "brep/tolerance.hpp"
#include "model/milling/walls.hpp"

namespace swarf::graph {
namespace {

using brep::Box;
using brep::Frame;

/// Each view costs a pass over the part, so a part with cuts in very many directions gets only these.
constexpr std::size_t most_views = 24;
/// Past this many cells, those whose surfaces all bound clear cells already get no virtual faces.
constexpr std::size_t many_cells = 1000;

/// The blank's axes, and the normal of each plane along which a hollow cylinder or two inside corners run.
std::vector<Frame> frames_for(const Graph& graph, const Blank& blank, const std::vector<bool>& seeds) {
  struct Run {
    Vec3 direction;
    int weight = 0;
  };
  std::vector<Run> runs;
  const auto note = [&](Vec3 direction, int weight) {
    if (blank.aligned(direction)) return;
    const auto known =
        std::ranges::find_if(runs, [&](const Run& run) { return parallel(run.direction, direction); });
    if (known != runs.end()) known->weight += weight;
    if (known == runs.end() && runs.size() < most_views * most_views) runs.push_back({direction, weight});
  };
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const Node& node = graph[NodeId{i}];
    if (seeds[i] && node.form == Form::cylinder && node.hollow) note(node.direction, 2);
    if (!seeds[i] || node.form != Form::plane) continue;
    for (const Link& link : graph.links(NodeId{i})) {
      const bool corner =
          link.meeting.convexity == Convexity::concave && graph[link.node].form == Form::plane;
      if (corner && index(link.node) > i) note(unit(cross(node.direction, graph[link.node].direction)), 1);
    }
  }

  const Frame& f = blank.frame;
  std::vector<Frame> frames = {f};
  if (!blank.bar) frames.insert(frames.end(), {{f.origin, f.y, f.z, f.x}, {f.origin, f.z, f.x, f.y}});
  for (const Run& run : runs) {
    for (std::uint32_t i = 0; run.weight >= 2 && frames.size() < most_views && i < graph.size(); ++i) {
      if (graph[NodeId{i}].form != Form::plane || !parallel(graph[NodeId{i}].direction, run.direction))
        continue;
      const Vec3 x = unit(cross(square(run.direction, f.x)   ? f.x
                                : square(run.direction, f.y) ? f.y
                                                             : f.z,
                                run.direction));
      frames.push_back({f.origin, x, cross(run.direction, x), run.direction});
      break;
    }
  }
  return frames;
}

/// Whether a cell could start at some face that is not the blank's, seen along this direction.
bool has_seed_along(const Graph& graph, const Blank& blank, const std::vector<bool>& usable,
                    const std::vector<bool>& seeds, Vec3 direction) {
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const Node& node = graph[NodeId{i}];
    if (seeds[i] && usable[i] && runs_along(node, direction) && !blank.bears(node, graph.body.tolerance))
      return true;
  }
  return false;
}

/// A cut that removes a face leaves sharp outside edges on those beside it. So a cell has lost faces only if
/// none of its faces runs on, smoothly or round an inside corner, into a face that is not part of it.
bool is_severed(const View& view, const Cell& cell) {
  const Graph& graph = view.graph;
  const auto belongs = [&](NodeId node) {
    return view.is_bevel(node) || std::ranges::any_of(cell.members, [&](NodeId member) {
             return graph.sheet(member).data() == graph.sheet(node).data();
           });
  };
  return std::ranges::all_of(cell.members, [&](NodeId member) {
    const bool may_be_shared = view[member].role != Patch::Role::arc && graph.faces(member).size() > 1;
    return may_be_shared || std::ranges::all_of(graph.links(member), [&](const Link& link) {
             return link.meeting.convexity == Convexity::convex || belongs(link.node);
           });
  });
}

/// Gathers the faces of one sheet that lie on the cell. Returns whether they are other than one whole face.
bool gather_pieces(const View& view, const Cell& cell, const Prism& whole, NodeId node, Cut& rebuilt,
                   Box& reach) {
  const bool base = node == cell.floor;
  std::optional<Prism> probe;
  int nodes = 0;
  bool shared = false;
  for (const NodeId piece : view.graph.sheet(node)) {
    if (view[piece].role == Patch::Role::other) continue;
    if (!view[piece].box.overlaps(whole.box, view.slack + view[piece].radius)) continue;
    const std::size_t before = rebuilt.pieces.size();
    for (const FaceId face : view.graph.faces(piece)) {
      const bool inside = view.within(face, whole);
      if (!inside && !probe) {
        // The cell, a little smaller except towards this sheet.
        Cell loose = cell;
        loose.level -= base ? 2 * view.slack * cell.facing : 0;
        for (Side& side : loose.sides) {
          if (side.node != node) continue;
          side.line.offset += 2 * view.slack;
          if (side.radius > 0) side.radius = side.radius * (1 + tolerance::chord_sag) + 2 * view.slack;
        }
        probe = prism_of(view, loose, -view.slack);
      }
      if (inside || view.enters(face, *probe)) rebuilt.pieces.push_back({face, inside, base});
      shared = shared || (!inside && std::ranges::binary_search(cell.members, piece));
    }
    if (rebuilt.pieces.size() == before) continue;
    ++nodes;
    // A floor that goes on into another cut says nothing of where this one ends.
    const auto is_foreign = [&](const Link& link) {
      return is_hollow(link.meeting.convexity) && !view.is_bevel(link.node) &&
             !std::ranges::binary_search(cell.members, link.node);
    };
    if (base && !rebuilt.pieces.back().whole && cell.sides.size() > 1 &&
        std::ranges::any_of(view.graph.links(piece), is_foreign))
      continue;
    reach.add(view[piece].box);
    if (view[piece].role != Patch::Role::arc) continue;
    // An arc bulges between the points of its edges.
    for (const auto& [range, axis] : {std::pair(&reach.x, view.frame.x), std::pair(&reach.y, view.frame.y)}) {
      const brep::Interval exact = edge_extent(view.graph, piece, axis);
      range->add({exact.low - dot(view.frame.origin, axis), exact.high - dot(view.frame.origin, axis)});
    }
  }
  return shared || nodes > 1;
}

/// A bar has no sides to end an open cell at, so it ends square to its first flat wall, where its faces do.
void add_ends(const View& view, const Cell& cell, std::vector<HalfPlane>& bounds) {
  const auto flat_wall = std::ranges::find(cell.sides, 0.0, &Side::radius);
  if (flat_wall == cell.sides.end()) return;
  const Vec2 along = regions::left_of(flat_wall->line.out);
  const Vec3 direction = view.frame.turn({along.x, along.y, 0});
  brep::Interval range;
  for (const NodeId member : cell.members) range.add(edge_extent(view.graph, member, direction));
  const double base = dot(view.frame.origin, direction);
  bounds.insert(bounds.end(), {{along, range.high - base}, {along * -1, base - range.low}});
}

}  // namespace

bool can_be_rebuilt(const Graph& graph, const Chain& intact) {
  if (intact.footing == Footing::within || intact.walls.size() > most_sides) return false;
  for (std::size_t i = 0; i < intact.walls.size(); ++i) {
    const Node& wall = graph[intact.walls[i]];
    if (wall.form != Form::plane && !(wall.form == Form::cylinder && wall.hollow)) return false;
    for (const Link& link : graph.links(intact.walls[i], intact.walls[(i + 1) % intact.walls.size()])) {
      if (!is_hollow(link.meeting.convexity)) return false;
    }
  }
  return true;
}

Rebuilder::Rebuilder(Graph& graph, const Blank& blank, const std::vector<bool>& usable,
                     const std::vector<bool>& seeds, const std::vector<const Cut*>& traced)
    : graph_(graph), blank_is_bar_(blank.bar), bevels_(find_bevels(graph, blank)) {
  std::vector<bool> enclosing(graph.size());
  for (const Cut* cut : traced) {
    for (const NodeId wall : cut->chain.closed ? std::span(cut->chain.walls) : std::span<const NodeId>())
      enclosing[index(graph.sheet(wall).front())] = true;
  }
  for (const Frame& frame : frames_for(graph, blank, seeds)) {
    if (!has_seed_along(graph, blank, usable, seeds, frame.z)) continue;
    View& view = views_.emplace_back(graph, blank, frame, usable, bevels_);
    FoundCells found = find_cells(view, seeds, enclosing);
    cut_short_ = cut_short_ || found.cut_short;
    for (FoundCell& cell : found.cells) {
      const bool severed = is_severed(view, cell.cell);
      found_.push_back({&view, std::move(cell), severed});
    }
  }
  if (found_.size() <= many_cells) return;
  std::vector<bool> explained(graph.size());
  const auto mark_of = [&](NodeId node) { return explained[index(graph.sheet(node).front())]; };
  for (const Found& found : found_) {
    for (const NodeId member : found.cell.cell.members) mark_of(member) = mark_of(member) || found.cell.clear;
  }
  for (Found& found : found_)
    found.severed = found.severed && !std::ranges::all_of(found.cell.cell.members, mark_of);
}

std::vector<const Cut*> Rebuilder::find(const Allowance& allowance, bool lines, bool arcs) {
  std::vector<const Cut*> chains;
  for (Found& found : found_) {
    const Cell& cell = found.cell.cell;
    if (!std::ranges::all_of(cell.sides, [&](const Side& side) { return side.radius > 0 ? arcs : lines; }))
      continue;
    if (found.cell.clear && !found.cell.repeat && allowance.admits(cell) &&
        allowance.through == (cell.facing == 0)) {
      if (found.rebuilt == nullptr) found.rebuilt = &rebuild(*found.view, cell);
      chains.push_back(found.rebuilt);
    }
    if ((allowance.walls == 0 && !allowance.floor) || !found.severed) continue;
    for (Completion* each : completions(*found.view, cell, found.cell.clear, allowance, found.completed)) {
      if (each->rebuilt == nullptr) each->rebuilt = &rebuild(*found.view, each->cell);
      chains.push_back(each->rebuilt);
    }
  }
  return chains;
}

const Cut& Rebuilder::rebuild(const View& view, const Cell& cell) {
  Cut& rebuilt = rebuilt_.emplace_back();
  const Frame& frame = rebuilt.frame = view.frame;
  const Prism whole = prism_of(view, cell, 0);
  Box reach;
  Chain& chain = rebuilt.chain;
  chain.footing = cell.facing == 0 ? Footing::through : Footing::on;
  chain.closed = cell.closed;
  chain.axis = cell.facing < 0 ? frame.z : -frame.z;
  for (const Side& side : cell.sides) {
    if (side.node != NodeId::none) {
      chain.walls.push_back(side.node);
      rebuilt.split_walls |= gather_pieces(view, cell, whole, side.node, rebuilt, reach);
      continue;
    }
    const Vec3 out = frame.turn({side.line.out.x, side.line.out.y, 0});
    chain.walls.push_back(graph_.add_virtual(frame.origin + out * side.line.offset, -out));
    ++rebuilt.virtual_count;
  }
  Box walls_reach = reach;
  const double base = dot(frame.origin, frame.z);
  for (const Side& side : cell.sides) {
    if (side.node == NodeId::none) continue;
    const brep::Interval own{view[side.node].box.z.low + base, view[side.node].box.z.high + base};
    if (cell.facing >= 0) walls_reach.z.add(rim_of(graph_, side.node, frame.z, own) - base);
    if (cell.facing <= 0)
      walls_reach.z.add(-rim_of(graph_, side.node, -frame.z, {-own.high, -own.low}) - base);
  }
  for (std::size_t i = cell.closed ? 0 : 1; i < cell.sides.size(); ++i) {
    const Side &side = cell.sides[i], &before = cell.sides[(i + cell.sides.size() - 1) % cell.sides.size()];
    rebuilt.sharp_corners += side.radius == 0 && before.radius == 0 ? 1 : 0;
  }
  rebuilt.both_ways = cell.facing == 0;
  rebuilt.regular = cell.regular;
  chain.base = cell.floor;
  if (cell.floor != NodeId::none) {
    rebuilt.split_base = gather_pieces(view, cell, whole, cell.floor, rebuilt, reach);
  } else if (cell.facing != 0) {
    chain.base = graph_.add_virtual(frame.to_world({0, 0, cell.level}), -chain.axis);
    ++rebuilt.virtual_count;
  }

  std::ranges::sort(rebuilt.pieces, {}, &Piece::face);
  rebuilt.openings = openings_of(view, whole);
  if (cell.closed && rebuilt.openings == 0) reach = view.blank;
  // A wall that has lost its floor spans nothing by itself, so its cut goes on to the side of the blank.
  if (reach.x.size() <= view.slack) reach.x = view.blank.x;
  if (reach.y.size() <= view.slack) reach.y = view.blank.y;
  reach.z = {cell.facing > 0 ? cell.level : walls_reach.z.low,
             cell.facing < 0 ? cell.level : walls_reach.z.high};
  std::vector<HalfPlane> bounds = whole.bounds;
  if (blank_is_bar_ && !cell.closed) add_ends(view, cell, bounds);
  rebuilt.removed = Prism(std::move(bounds), reach, 0);
  return rebuilt;
}

}  // namespace swarf::graph
