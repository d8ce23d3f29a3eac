// Drafts a graph rule for faces that form a chain, with or without a floor.
//
// A closed chain may start at any wall, so the conditions count walls and never number them. Those of a
// chain in pieces use the walls' surfaces alone, since another cut may take the edge between two away.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "authoring/learn/patch.hpp"
#include "brep/tolerance.hpp"
#include "model/milling/rebuild.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

using graph::Node;
using graph::NodeId;

constexpr double half_turn = 180;
constexpr int sides_of_block = 4;

class ChainDrafter {
 public:
  ChainDrafter(const Patch& patch, const graph::Chain& chain, bool in_pieces)
      : patch_(patch),
        graph_(patch.graph()),
        chain_(chain),
        in_pieces_(in_pieces),
        floored_(chain.base != NodeId::none),
        flats_(walls_where([this](NodeId wall) { return is_plane(graph_[wall]); })) {}

  [[nodiscard]] GraphDraft run() const {
    std::string conditions = types() + outline() + slopes();
    if (!in_pieces_) conditions += closing_conditions(patch_, floored_ ? "[floor, walls]" : "walls");
    return {face_lines(), conditions, sizes()};
  }

 private:
  template <class Test>
  [[nodiscard]] std::size_t walls_where(const Test& test) const {
    return static_cast<std::size_t>(std::ranges::count_if(chain_.walls, test));
  }

  /// How many walls stand in this relation to another.
  template <class Test>
  [[nodiscard]] std::size_t paired(const Test& test) const {
    return walls_where([&](NodeId a) {
      return std::ranges::any_of(chain_.walls, [&](NodeId b) { return a != b && test(a, b); });
    });
  }

  /// The condition that `test` holds for just so many walls `a`.
  [[nodiscard]] std::string census(const std::string& test, std::size_t count) const {
    if (count == 0) return fmt::format("where not any(a in walls: {})\n", test);
    if (count == chain_.walls.size()) return fmt::format("where all(a in walls: {})\n", test);
    return fmt::format("where count(a in walls: {}) = {}\n", test, count);
  }

  [[nodiscard]] std::set<std::string> wall_types() const {
    std::set<std::string> words;
    for (const NodeId wall : chain_.walls) words.insert(patch_.type_of(wall));
    return words;
  }

  /// The angle in degrees at every corner of a closed, flat and upright outline, if they all have the same.
  [[nodiscard]] std::optional<double> even_corner() const {
    const std::size_t count = chain_.walls.size();
    const double turn = 2 * brep::pi / static_cast<double>(count);
    for (std::size_t i = 0; i < count; ++i) {
      const double own =
          angle_between(graph_[chain_.walls[i]].direction, graph_[chain_.walls[(i + 1) % count]].direction);
      if (std::abs(own - turn) > tolerance::angle) return std::nullopt;
    }
    if (!chain_.closed || flats_ < count || !in_pieces_) return std::nullopt;
    return half_turn * (1 - turn / brep::pi);
  }

  [[nodiscard]] std::string face_lines() const {
    const std::set<std::string> words = wall_types();
    std::string lines = floored_ ? "floor " + patch_.type_of(chain_.base) + '\n' : "";
    lines +=
        fmt::format("walls {} chain of {} {} {}\n", chain_.closed ? "closed" : "open", chain_.walls.size(),
                    joined({words.begin(), words.end()}, " | "), floored_ ? "on floor" : "through");
    if (in_pieces_) lines += floored_ ? "pieces floor, walls\n" : "pieces walls\n";
    // Only even corners say where a lost wall stood.
    if (const auto corner = even_corner()) lines += fmt::format("virtual 1 of walls at {:g} deg\n", *corner);
    return lines;
  }

  /// The last type has the walls that are left.
  [[nodiscard]] std::string types() const {
    std::set<std::string> words = wall_types();
    words.erase(std::prev(words.end()));
    std::string lines;
    for (const std::string& word : words)
      lines += census("a is " + word, walls_where([&](NodeId wall) { return patch_.type_of(wall) == word; }));
    return lines;
  }

  [[nodiscard]] std::string outline() const {
    if (const auto corner = even_corner())
      return fmt::format("where all(a in walls: count(b in walls: angle(a, b) = {:g} deg) = 2)\n", *corner);
    std::string lines;
    const auto add = [&](std::string_view relation, const auto& test) {
      lines += census(fmt::format("any(b in walls: {})", relation), paired(test));
    };
    const auto flat = [this](NodeId a, NodeId b) { return is_plane(graph_[a]) && is_plane(graph_[b]); };
    const double slack = tolerance::coaxial * patch_.scene->tolerance;
    if (flats_ > 1) {
      add("facing(a, b)", [&](NodeId a, NodeId b) {
        const Node &one = graph_[a], &other = graph_[b];
        return flat(a, b) && graph::parallel(one.direction, other.direction) &&
               dot(one.direction, other.direction) < 0 &&
               dot(other.origin - one.origin, one.direction) > slack;
      });
      add("angle(a, b) = 90 deg", [&](NodeId a, NodeId b) {
        return flat(a, b) && graph::square(graph_[a].direction, graph_[b].direction);
      });
    }
    if (flats_ > 0 && flats_ < chain_.walls.size()) {
      add("b is plane and distance(a, b) = a.radius", [&](NodeId a, NodeId b) {
        const Node &round = graph_[a], &wall = graph_[b];
        return round.radius > 0 && is_plane(wall) && graph::square(round.direction, wall.direction) &&
               std::abs(std::abs(dot(round.origin - wall.origin, wall.direction)) - round.radius) <= slack;
      });
    }
    if (chain_.walls.size() > 1) {
      add("convex(a, b)", [this](NodeId a, NodeId b) {
        return std::ranges::any_of(graph_.links(a, b), [](const auto& link) {
          return link.meeting.convexity == graph::Convexity::convex;
        });
      });
    }
    return lines;
  }

  /// Whether the walls are upright, or how many overhang and how many lean out.
  [[nodiscard]] std::string slopes() const {
    if (!floored_) return {};
    const brep::Vec3 up = graph_[chain_.base].direction;
    const auto upright = [&](NodeId wall) {
      return is_plane(graph_[wall]) ? graph::square(graph_[wall].direction, up)
                                    : graph::parallel(graph_[wall].direction, up);
    };
    if (std::ranges::all_of(chain_.walls, upright)) return "where square(walls, floor)\n";
    const auto leaning = [&](double way) {
      return walls_where([&](NodeId wall) {
        return is_plane(graph_[wall]) && !upright(wall) && way * dot(graph_[wall].direction, up) > 0;
      });
    };
    return census("angle(a, floor) < 90 deg", leaning(-1)) + census("angle(a, floor) > 90 deg", leaning(1));
  }

  [[nodiscard]] std::string sizes() const {
    const std::string_view size = in_pieces_ ? "span" : "extent";
    const std::string_view flats = flats_ == chain_.walls.size() ? "walls" : "select(w in walls: w is plane)";
    std::string lines;
    if (flats_ > 0) {
      lines += fmt::format(
          "width = min(w in {1}: {0}(walls, cross(axis(walls), cross(w.normal, axis(walls)))))\n"
          "length = max(w in {1}: {0}(walls, cross(w.normal, axis(walls))))\n",
          size, flats);
    }
    if (walls_where([this](NodeId wall) { return graph_[wall].radius > 0; }) > 0)
      lines += "radius = min(w in select(w in walls: known(w.radius)): w.radius)\n";
    return lines +
           fmt::format("depth = {}(walls, axis(walls))\nposition = {}(walls)\ndirection = axis(walls)\n",
                       size, in_pieces_ ? "entry" : "centre");
  }

  const Patch& patch_;
  const graph::Graph& graph_;
  const graph::Chain& chain_;
  bool in_pieces_, floored_;
  std::size_t flats_;
};

bool is_whole_patch(const graph::Chain& chain, const Patch& patch) {
  std::vector<NodeId> nodes = chain.walls;
  if (chain.base != NodeId::none) nodes.push_back(chain.base);
  return chain.footing != graph::Footing::within && std::ranges::is_permutation(nodes, patch.nodes);
}

/// An open row with outside corners and no floor, such as a stepped slot. Its axis is not the way that a tool
/// goes in, so a chain's sizes would call its length its depth.
bool is_open_section(const graph::Chain& chain, const Patch& patch) {
  return chain.footing == graph::Footing::through && !chain.closed && !can_be_rebuilt(patch.graph(), chain);
}

}  // namespace

std::vector<GraphDraft> chain_drafts(const Patch& patch) {
  std::vector<graph::Chain> chains = intact_chains(patch.graph(), patch.scene->faces().blank);
  std::erase_if(chains, [&](const graph::Chain& chain) {
    return !is_whole_patch(chain, patch) || is_open_section(chain, patch);
  });
  // The likeliest floor first; a chain without a floor last.
  std::ranges::stable_sort(
      chains, {}, [&](const graph::Chain& chain) { return std::ranges::find(patch.nodes, chain.base); });
  std::vector<GraphDraft> drafts;
  for (const bool in_pieces : {true, false}) {
    for (const graph::Chain& chain : chains) {
      if (in_pieces && !can_be_rebuilt(patch.graph(), chain)) continue;
      const GraphDraft draft = ChainDrafter(patch, chain, in_pieces).run();
      // A lone wall has no outline, so it is known by how many sides it opens; only the true count will
      // match.
      for (int sides = 0; in_pieces && chain.walls.size() == 1 && sides <= sides_of_block; ++sides)
        drafts.emplace_back(draft).conditions += fmt::format("where openings(walls) = {}\n", sides);
      drafts.push_back(draft);
    }
  }
  return drafts;
}

}  // namespace swarf::learn
