// Decides whether a relation follows from others, by looking for a profile that meets them and breaks it.
//
// Sizes do not matter to these relations, only headings: a line has one, and an arc turns from one to
// another with its chord half way between. So the search takes headings in steps round the circle, and
// carries the set of those that can be reached from face to face. It looks only a few faces to each side,
// which keeps the cost linear and can only leave a relation in.
#include <array>
#include <bitset>
#include <cmath>

#include "authoring/learn/relations.hpp"

namespace swarf::learn {
namespace {

using dsl::Surface;
using Kind = Relation::Kind;

/// Steps in a full turn. Heading 0 is towards the back, and a quarter turn is out of the material.
constexpr int turn = 48;
constexpr std::size_t reach = 3;

using Headings = std::bitset<turn>;

/// Which of the signs -1, 0 and 1 are allowed.
struct Signs {
  std::array<bool, 3> allowed{true, true, true};

  [[nodiscard]] bool has(int sign) const { return allowed[sign < 0 ? 0 : sign == 0 ? 1 : 2]; }
  void require(int sign, bool holds) {
    const std::array<bool, 3> is = {sign<0, sign == 0, sign> 0};
    for (std::size_t i = 0; i < is.size(); ++i) allowed[i] = allowed[i] && is[i] == holds;
  }
};

/// What is asked of one face and of the corner after it.
struct Demand {
  Signs advance, rise, corner;
  int curl = 0;  ///< 1 for a concave arc, -1 for a convex one.

  void require(const Relation& relation, bool holds) {
    if (relation.kind == Kind::advance) advance.require(relation.sign, holds);
    if (relation.kind == Kind::rise) rise.require(relation.sign, holds);
    if (relation.kind == Kind::corner) corner.require(relation.sign, holds);
  }
};

int modulo(int steps, int circle) { return (steps % circle + circle) % circle; }

/// The sign of the sine of an angle in half steps.
int sine_sign(int halves) {
  const int angle = modulo(halves, 2 * turn);
  return angle % turn == 0 ? 0 : angle < turn ? 1 : -1;
}

Demand demand_of_type(const Specimen& specimen, std::size_t face) {
  Demand demand;
  const infer::Stretch& stretch = specimen.faces()[face];
  if (is_arc(specimen, face)) {
    demand.curl = type_words(stretch.type, specimen.outline().side).ends_with("concave") ? 1 : -1;
  } else if (!has_surface(specimen, face, Surface::spline)) {
    const double rise = specimen.outline().height(stretch.end.x - stretch.start.x);
    demand.rise.require(rise == 0 ? 0 : rise > 0 ? 1 : -1, true);
    demand.advance.require(0, has_surface(specimen, face, Surface::plane));
  }
  return demand;
}

Headings along_face(const Headings& starts, const Demand& demand) {
  Headings ends;
  for (int start = 0; start < turn; ++start) {
    if (!starts[static_cast<std::size_t>(start)]) continue;
    for (int turned = std::abs(demand.curl); turned < (demand.curl == 0 ? 1 : turn); ++turned) {
      const int chord = 2 * start + demand.curl * turned;
      if (demand.rise.has(sine_sign(chord)) && demand.advance.has(sine_sign(chord + turn / 2)))
        ends.set(static_cast<std::size_t>(modulo(start + demand.curl * turned, turn)));
    }
  }
  return ends;
}

Headings round_corner(const Headings& ends, const Signs& corner) {
  Headings starts;
  for (int bend = 1 - turn / 2; bend <= turn / 2; ++bend) {
    const auto steps = static_cast<std::size_t>(modulo(bend, turn));
    const bool cusp = bend == turn / 2;
    if (corner.has(bend) || (cusp && corner.has(-bend))) starts |= ends << steps | ends >> (turn - steps);
  }
  return starts;
}

bool can_be_drawn(const std::vector<Demand>& demands) {
  Headings headings = Headings().set();
  for (const Demand& demand : demands) headings = round_corner(along_face(headings, demand), demand.corner);
  return headings.any();
}

}  // namespace

bool follows(const Relation& relation, const std::vector<Relation>& given, const Specimen& specimen) {
  if (relation.kind == Kind::other) return false;
  const std::size_t first = relation.face - std::min(relation.face, reach);
  const std::size_t end = std::min(relation.face + reach + 1, specimen.bundle.count);
  std::vector<Demand> demands;
  for (std::size_t face = first; face < end; ++face) demands.push_back(demand_of_type(specimen, face));
  for (const Relation& each : given) {
    if (each.face >= first && each.face < end) demands[each.face - first].require(each, true);
  }
  if (!can_be_drawn(demands)) return false;  // The steps are too coarse to tell.
  demands[relation.face - first].require(relation, false);
  return !can_be_drawn(demands);
}

}  // namespace swarf::learn
