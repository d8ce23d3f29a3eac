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
bool gather_pieces(const View& view, const Cell& cell, const Prism& whole, NodeId node, Rebuilt& rebuilt,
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
    reach.add(view[piece].box);
  }
  return shared || nodes > 1;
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
                     const std::vector<bool>& seeds)
    : graph_(graph), bevels_(find_bevels(graph, blank)) {
  for (const Frame& frame : frames_for(graph, blank, seeds)) {
    if (!has_seed_along(graph, blank, usable, seeds, frame.z)) continue;
    View& view = views_.emplace_back(graph, blank, frame, usable, bevels_);
    FoundCells found = find_cells(view, seeds);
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

std::vector<const Rebuilt*> Rebuilder::find(const Allowance& allowance, bool lines, bool arcs) {
  std::vector<const Rebuilt*> chains;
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
    for (const Cell& completed :
         completions(*found.view, cell, found.cell.clear, allowance, found.verdicts)) {
      chains.push_back(&rebuild(*found.view, completed));
    }
  }
  return chains;
}

const Rebuilt& Rebuilder::rebuild(const View& view, const Cell& cell) {
  Rebuilt& rebuilt = rebuilt_.emplace_back();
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
  const Box walls_reach = reach;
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
  reach.z = {cell.facing > 0 ? cell.level : walls_reach.z.low,
             cell.facing < 0 ? cell.level : walls_reach.z.high};
  rebuilt.removed = Prism(whole.bounds, reach, 0);
  return rebuilt;
}

Vec3 Rebuilt::mouth() const {
  Vec2 moment;
  double weight = 0;
  const auto& outline = removed.outline;
  for (std::size_t i = 1; i + 1 < outline.size(); ++i) {
    const double triangle =
        cross(outline[i].point - outline[0].point, outline[i + 1].point - outline[0].point);
    moment = moment + (outline[0].point + outline[i].point + outline[i + 1].point) * (triangle / 3);
    weight += triangle;
  }
  const Vec2 middle = weight > 0 ? moment * (1 / weight) : moment;
  return frame.to_world(
      {middle.x, middle.y, dot(chain.axis, frame.z) < 0 ? removed.box.z.high : removed.box.z.low});
}

std::vector<VirtualFace> Rebuilt::virtual_faces(const Graph& graph) const {
  std::vector<VirtualFace> faces;
  const auto at = [&](const Corner& corner, double z) {
    return frame.to_world({corner.point.x, corner.point.y, z});
  };
  const brep::Interval z = removed.box.z;
  for (const NodeId wall : chain.walls) {
    if (!graph.is_virtual(wall) || removed.empty()) continue;
    const Vec3 along = cross(graph[wall].direction, frame.z);
    const auto height = [&](const Corner& corner) {
      return dot(at(corner, 0) - graph[wall].origin, graph[wall].direction);
    };
    const double least =
        height(std::ranges::min(removed.outline, {}, height)) + tolerance::overlap * graph.body.tolerance;
    std::vector<Corner> on_wall;
    std::ranges::copy_if(removed.outline, std::back_inserter(on_wall),
                         [&](const Corner& corner) { return height(corner) <= least; });
    const auto ends =
        std::ranges::minmax(on_wall, {}, [&](const Corner& corner) { return dot(at(corner, 0), along); });
    faces.push_back({graph[wall].direction,
                     {at(ends.min, z.low), at(ends.min, z.high), at(ends.max, z.high), at(ends.max, z.low)}});
  }
  if (chain.base != NodeId::none && graph.is_virtual(chain.base)) {
    VirtualFace& floor = faces.emplace_back(VirtualFace{graph[chain.base].direction});
    for (const Corner& corner : removed.outline)
      floor.corners.push_back(at(corner, dot(floor.normal, frame.z) > 0 ? z.low : z.high));
  }
  return faces;
}

}  // namespace swarf::graph
