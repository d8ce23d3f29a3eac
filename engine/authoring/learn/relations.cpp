#include "authoring/learn/relations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "brep/tolerance.hpp"

namespace swarf::learn {
namespace {

using dsl::Surface;
using Kind = Relation::Kind;

/// Nothing where the part and a drawing of it, which has a tolerance of its own, might disagree.
std::optional<int> clear_sign(double difference, double same, double different) {
  if (std::abs(difference) <= same) return 0;
  if (std::abs(difference) <= different) return std::nullopt;
  return difference > 0 ? 1 : -1;
}

const char* comparator(int sign) { return sign == 0 ? "=" : sign > 0 ? ">" : "<"; }

Relation advance_relation(std::size_t face, int sign) {
  return {Kind::advance, face, sign, fmt::format("F{0}sz {1} F{0}ez", face + 1, comparator(sign))};
}

/// Heights make the relation hold in a bore too; for equal ones the plainer `x` does that.
Relation rise_relation(std::size_t from, std::size_t to, int sign) {
  return {from == to ? Kind::rise : Kind::other, from, sign,
          fmt::format("F{0}s{3} {2} F{1}e{3}", from + 1, to + 1, comparator(-sign), sign == 0 ? 'x' : 'h')};
}

Relation corner_relation(std::size_t face, int sign) {
  const char* word = sign == 0 ? "tangent" : sign > 0 ? "concave" : "convex";
  return {Kind::corner, face, sign, fmt::format("{}(F{}, F{})", word, face + 1, face + 2)};
}

class Reader {
 public:
  explicit Reader(const Specimen& specimen) : specimen_(specimen), faces_(specimen.faces()) {}

  std::vector<Relation> run() {
    for (std::size_t face = 0; face < faces_.size(); ++face) {
      if (!has_surface(specimen_, face, Surface::plane)) add_advance(face);
      if (is_arc(specimen_, face) || is_spline(face)) add_rise(face, face);
      if (is_spline(face)) add_bulges(face);
    }
    for (std::size_t face = 0; face + 1 < faces_.size(); ++face) {
      if (!is_spline(face) && !is_spline(face + 1)) add_corner(face);
    }
    if (any_face_rises(1) && any_face_rises(-1)) add_rise(0, faces_.size() - 1);
    return std::move(relations_);
  }

 private:
  [[nodiscard]] bool is_spline(std::size_t face) const {
    return has_surface(specimen_, face, Surface::spline);
  }

  [[nodiscard]] std::optional<int> length_sign(double difference) const {
    const auto [least, greatest] = std::minmax(specimen_.scene->tolerance, tolerance::drawing);
    return clear_sign(difference, std::min(least, tolerance::drawing / 2), 2 * greatest);
  }

  [[nodiscard]] std::optional<int> rise(std::size_t from, std::size_t to) const {
    return length_sign(specimen_.outline().height(faces_[to].end.x - faces_[from].start.x));
  }

  [[nodiscard]] bool any_face_rises(int sign) const {
    for (std::size_t face = 0; face < faces_.size(); ++face) {
      if (rise(face, face) == sign) return true;
    }
    return false;
  }

  void add_advance(std::size_t face) {
    if (const auto sign = length_sign(faces_[face].start.z - faces_[face].end.z))
      relations_.push_back(advance_relation(face, *sign));
  }

  void add_rise(std::size_t from, std::size_t to) {
    if (const auto sign = rise(from, to)) relations_.push_back(rise_relation(from, to, *sign));
  }

  void add_bulges(std::size_t face) {
    const infer::Outline& outline = specimen_.outline();
    const brep::Interval heights = outline.heights(faces_[face]);
    const double start = outline.height(faces_[face].start.x);
    const double end = outline.height(faces_[face].end.x);
    if (length_sign(std::min(start, end) - heights.low) == 1)
      relations_.push_back({.text = fmt::format("F{0}.low < min(F{0}sh, F{0}eh)", face + 1)});
    if (length_sign(heights.high - std::max(start, end)) == 1)
      relations_.push_back({.text = fmt::format("F{0}.high > max(F{0}sh, F{0}eh)", face + 1)});
  }

  void add_corner(std::size_t face) {
    const double bend = std::remainder(faces_[face + 1].start_slope - faces_[face].end_slope, 2 * brep::pi);
    const std::optional<int> sign = clear_sign(bend, tolerance::tangency / 2, 2 * tolerance::tangency);
    if (!sign || std::abs(bend) > brep::pi - tolerance::tangency) return;  // A cusp bends either way.
    relations_.push_back(corner_relation(face, *sign));
  }

  const Specimen& specimen_;
  std::span<const infer::Stretch> faces_;
  std::vector<Relation> relations_;
};

}  // namespace

std::vector<Relation> relations_of(const Specimen& specimen) { return Reader(specimen).run(); }

std::vector<Relation> vocabulary(std::size_t faces) {
  std::vector<Relation> all;
  for (std::size_t face = 0; face < faces; ++face) {
    for (const int sign : {-1, 0, 1})
      all.insert(all.end(), {advance_relation(face, sign), rise_relation(face, face, sign),
                             corner_relation(face, sign)});
  }
  return all;
}

std::vector<Relation> essential(std::vector<Relation> relations, const Specimen& specimen) {
  // Of two that imply each other, the one that says more to a reader is tried last, and stays.
  const auto worth = [](const Relation& each) {
    return each.kind != Kind::corner ? 1 : each.sign == 0 ? 2 : 0;
  };
  std::vector<Relation> in_turn = relations;
  std::ranges::stable_sort(in_turn, {}, worth);
  for (const Relation& relation : in_turn) {
    std::vector<Relation> rest = relations;
    std::erase(rest, relation);
    if (follows(relation, rest, specimen)) relations = std::move(rest);
  }
  return relations;
}

bool has_surface(const Specimen& specimen, std::size_t face, Surface surface) {
  return (specimen.faces()[face].type & dsl::surface_mask(specimen.outline().side, surface)) != 0;
}

bool is_arc(const Specimen& specimen, std::size_t face) { return !std::isnan(specimen.faces()[face].radius); }

}  // namespace swarf::learn
