#include "model/milling/cell_search.hpp"

#include <algorithm>
#include <bit>
#include <set>

namespace swarf::graph {
namespace {

using Nodes = std::vector<NodeId>;

/// A face with more inside corners than this is torn, whatever they are.
constexpr std::size_t most_corners = 64;
/// The work allowed in one view, in faces looked at. Testing a cell against the solid counts for many.
constexpr std::ptrdiff_t search_budget = 2'000'000, cell_cost = 200;
/// Seeds on a surface that already bounds a cut seldom give anything new, and get only this much.
constexpr std::ptrdiff_t spare_budget = 30'000;
/// The search asks about the same pairs of faces again and again, so the latest answers are kept in a table.
constexpr std::size_t most_verdicts = 1U << 14U, pair_stride = 331;

class CellSearch {
 public:
  CellSearch(View& view, std::vector<bool> explained)
      : view_(view),
        graph_(view.graph),
        explained_(std::move(explained)),
        standings_(graph_.size()),
        partners_(graph_.size()),
        verdicts_(
            std::bit_ceil(std::min(view.bounding().size() * view.bounding().size() / 2, most_verdicts))) {}

  FoundCells run(const std::vector<bool>& seeds) {
    std::vector<Cell> unfinished;
    for (const NodeId seed : view_.bounding()) {
      Nodes members;
      if (!seeds[index(seed)] || !view_[seed].is_wall() || !join(members, seed)) continue;
      if (std::optional<Cell> cell = examine(std::move(members))) unfinished.push_back(std::move(*cell));
    }
    std::vector<const Cell*> spare;
    for (const Cell& cell : unfinished) {
      if (is_explained(cell)) {
        spare.push_back(&cell);
      } else {
        grow(cell);
      }
    }
    const bool cut_short = budget_ <= 0;
    budget_ = std::min(budget_, spare_budget);
    for (const Cell* cell : spare) grow(*cell);
    return {std::move(found_), cut_short};
  }

 private:
  enum class Standing : std::uint8_t { unknown, whole, torn, unusable };

  struct Verdict {
    NodeId a = NodeId::none, b = NodeId::none;
    bool compatible = false;
  };

  /// Whether `node` lies on the air side of `bound`: all of it, or at least some.
  [[nodiscard]] bool in_front(NodeId node, NodeId bound, bool wholly) const {
    const Patch& own = view_[node];
    const Patch& other = view_[bound];
    if (other.role == Patch::Role::floor) {
      const double level = other.box.z.middle();
      const double height =
          other.facing * (((other.facing > 0) == wholly ? own.box.z.low : own.box.z.high) - level);
      return own.is_wall() && height >= (wholly ? -view_.slack : view_.slack);
    }
    const auto hidden_by = [&](double slack) {
      return [&other, slack](Vec2 point) { return other.hides(point, slack); };
    };
    if (std::ranges::none_of(own.points, hidden_by(view_.slack))) return true;
    // The edges of a floor can all lie on a round wall and its tangents, while its middle is in front.
    const bool middle = !own.is_wall() && !other.hides(flat(own.box.centre()), -view_.slack);
    return !wholly && (middle || !std::ranges::all_of(own.points, hidden_by(-view_.slack)));
  }

  /// Whether each of its walls already bounds some clear cell.
  [[nodiscard]] bool is_explained(const Cell& cell) const {
    return std::ranges::all_of(
        cell.sides, [&](const Side& side) { return explained_[index(graph_.sheet(side.node).front())]; });
  }

  [[nodiscard]] bool flush(NodeId a, NodeId b) const {
    return graph_.sheet(a).data() == graph_.sheet(b).data();
  }

  [[nodiscard]] Nodes corners_of(NodeId node) const {
    Nodes corners;
    for (const Link& link : graph_.links(node)) {
      if (is_hollow(link.meeting.convexity) && !view_.is_bevel(link.node)) corners.push_back(link.node);
    }
    return corners;
  }

  Standing assess(NodeId node) const {
    if (view_[node].role == Patch::Role::other) return Standing::unusable;
    const Nodes corners = corners_of(node);
    if (corners.size() > most_corners) return Standing::torn;
    const bool split = graph_.faces(node).size() > 1 && view_[node].role != Patch::Role::arc;
    bool torn = false;
    for (const NodeId a : corners) {
      if (view_[a].role == Patch::Role::other) {
        if (!split && view_[node].is_wall()) return Standing::unusable;
        torn = true;
        continue;
      }
      torn = torn || !in_front(node, a, true);
      for (const NodeId b : corners) {
        if (view_[b].role == Patch::Role::other || flush(a, b)) continue;
        if (!split && view_[a].facing * view_[b].facing < 0) return Standing::unusable;
        torn = torn || !in_front(a, b, view_[a].is_wall());
      }
    }
    return torn ? Standing::torn : Standing::whole;
  }

  Standing standing(NodeId node) {
    Standing& known = standings_[index(node)];
    return known != Standing::unknown ? known : known = assess(node);
  }

  bool compatible(NodeId a, NodeId b) {
    if (flush(a, b)) return true;
    if (b < a) std::swap(a, b);
    Verdict& verdict = verdicts_[(index(a) * pair_stride + index(b)) & (verdicts_.size() - 1)];
    if (verdict.a != a || verdict.b != b) {
      verdict = {
          a, b,
          in_front(a, b, standing(a) == Standing::whole) && in_front(b, a, standing(b) == Standing::whole)};
    }
    return verdict.compatible;
  }

  /// Adds a face and all that it is joined to. False if they cannot bound one cell.
  bool join(Nodes& members, NodeId node) {
    const auto place = std::ranges::lower_bound(members, node);
    if (place != members.end() && *place == node) return true;
    if (standing(node) == Standing::unusable) return false;
    if (!std::ranges::all_of(members, [&](NodeId member) { return compatible(node, member); })) return false;
    members.insert(place, node);
    return standing(node) == Standing::torn || std::ranges::all_of(graph_.links(node), [&](const Link& link) {
             return !is_hollow(link.meeting.convexity) || view_.is_bevel(link.node) ||
                    join(members, link.node);
           });
  }

  /// The faces that could bound a cell together with this one, sorted.
  const Nodes& partners(NodeId node) {
    std::optional<Nodes>& cached = partners_[index(node)];
    if (cached) return *cached;
    Nodes& found = cached.emplace();
    for (const NodeId other : view_.bounding()) {
      --budget_;
      if (other == node || standing(other) == Standing::unusable || !compatible(node, other)) continue;
      const bool obvious =
          standing(node) == Standing::torn || standing(other) == Standing::torn || joined(node, other);
      if (obvious || sees(node, other)) found.push_back(other);
    }
    return found;
  }

  [[nodiscard]] bool joined(NodeId a, NodeId b) const {
    return std::ranges::any_of(graph_.links(a, b),
                               [](const Link& link) { return is_hollow(link.meeting.convexity); });
  }

  bool sees(NodeId node, NodeId other) {
    const std::optional<Nodes>& theirs = partners_[index(other)];
    return theirs ? std::ranges::binary_search(*theirs, node) : view_.in_sight(node, other);
  }

  /// Tests a new set of faces against the solid. Returns its cell if that still holds material.
  std::optional<Cell> examine(Nodes members) {
    if (!tried_.insert(members).second) return std::nullopt;
    Cell cell = cell_of(view_, std::move(members));
    if (cell.sides.size() > most_sides) return std::nullopt;
    Nodes sheets;
    for (const NodeId member : cell.members) sheets.push_back(graph_.sheet(member).front());
    std::ranges::sort(sheets);
    sheets.erase(std::unique(sheets.begin(), sheets.end()), sheets.end());
    budget_ -= cell_cost;
    if (clear_sheets_.contains(sheets)) {
      found_.push_back({std::move(cell), true, true});
    } else if (is_clear(view_, cell)) {
      for (const NodeId sheet : sheets) explained_[index(sheet)] = true;
      clear_sheets_.insert(std::move(sheets));
      Nodes whole = with_all_pieces(cell);
      if (whole != cell.members) found_.push_back({cell, true, true});
      tried_.insert(whole);
      found_.push_back({whole == cell.members ? std::move(cell) : cell_of(view_, std::move(whole)), true});
    } else {
      found_.push_back({cell});
      return cell;
    }
    return std::nullopt;
  }

  /// The members of a clear cell, with the other pieces of their faces that lie on it.
  Nodes with_all_pieces(const Cell& cell) {
    Nodes members = cell.members;
    for (const NodeId member : cell.members) {
      for (const NodeId piece : graph_.sheet(member)) {
        if (view_[piece].role == Patch::Role::other || std::ranges::count(members, piece) > 0) continue;
        const auto admits = [&](NodeId other) { return flush(piece, other) || in_front(piece, other, true); };
        if (std::ranges::all_of(cell.members, admits)) members.push_back(piece);
      }
    }
    std::ranges::sort(members);
    return members;
  }

  void grow(const Cell& cell) {
    if (budget_ <= 0) return;
    const Nodes& members = cell.members;
    const auto whole =
        std::ranges::find_if(members, [&](NodeId member) { return standing(member) == Standing::whole; });
    for (const NodeId frontier : partners(whole == members.end() ? members.front() : *whole)) {
      --budget_;
      const bool fits = std::ranges::all_of(members, [&](NodeId member) {
        if (member == frontier) return false;
        return standing(member) == Standing::torn ? compatible(member, frontier)
                                                  : std::ranges::binary_search(partners(member), frontier);
      });
      Nodes larger = fits ? members : Nodes();
      if (!fits || !join(larger, frontier)) continue;
      if (const std::optional<Cell> next = examine(std::move(larger))) grow(*next);
    }
  }

  View& view_;
  const Graph& graph_;
  std::ptrdiff_t budget_ = search_budget;
  std::vector<bool> explained_;  ///< By the first node of a sheet.
  std::vector<Standing> standings_;
  std::vector<std::optional<Nodes>> partners_;
  std::vector<Verdict> verdicts_;
  std::set<Nodes> tried_, clear_sheets_;
  std::vector<FoundCell> found_;
};

}  // namespace

FoundCells find_cells(View& view, const std::vector<bool>& seeds, const std::vector<bool>& explained) {
  return CellSearch(view, explained).run(seeds);
}

}  // namespace swarf::graph
