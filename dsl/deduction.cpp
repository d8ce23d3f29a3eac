#include "dsl/deduction.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace swarf::dsl {
namespace {

/// `a < b` is kept as `a - b <= -strictness`: far below any part's tolerance, and far above `rounding`, the
/// error of adding up a rule's constants.
constexpr double strictness = 1e-7, rounding = 1e-10;
constexpr double unbounded = std::numeric_limits<double>::infinity();
/// Bounds the work on a sum that uses its `let`s many times over.
constexpr int most_summands = 64;

constexpr FaceMask either_side(Surface surface) {
  return surface_mask(Side::external, surface) | surface_mask(Side::internal, surface);
}

constexpr FaceMask sloping(Side side, bool left) {
  return face_bit(side, Surface::plane, left) | face_bit(side, Surface::cone, left);
}

constexpr FaceMask no_face = either_side(Surface::none);
constexpr FaceMask arcs = either_side(Surface::torus) | either_side(Surface::sphere);
constexpr FaceMask outside = face_bit(Side::internal, Surface::plane, true) - 1;

bool within(FaceMask mask, FaceMask wanted) { return (mask & ~no_face & ~wanted) == 0; }

bool compares(const Term& term) { return term.op >= Op::less && term.op <= Op::greater; }

/// A sum of terms with whole factors, and a constant.
struct Sum {
  std::map<TermId, int> factors;
  double constant = 0;
  int summands = 0;

  void add(const Terms& terms, TermId id, int sign) {
    const Term& term = terms[id];
    if (++summands > most_summands) return;
    if (term.op == Op::constant) {
      constant += sign * term.number;
    } else if (term.op == Op::add || term.op == Op::subtract) {
      add(terms, term.operands[0], sign);
      add(terms, term.operands[1], term.op == Op::add ? sign : -sign);
    } else if (term.op == Op::negate) {
      add(terms, term.operands[0], -sign);
    } else {
      factors[id] += sign;
    }
  }
};

Sum left_minus_right(const Terms& terms, const Term& comparison) {
  Sum sum;
  sum.add(terms, comparison.operands[0], 1);
  sum.add(terms, comparison.operands[1], -1);
  return sum;
}

}  // namespace

bool only(FaceMask mask, Surface surface) { return within(mask, either_side(surface)); }

Deduction::Deduction(const Pattern& pattern, Terms& terms, const Vocabulary& vocabulary)
    : pattern_(pattern),
      terms_(terms),
      facts_(vocabulary.signatures),
      run_(vocabulary.in_runs()),
      zero_(terms.add({Op::constant})) {
  const TermId before = terms_.add({Op::guide, 0}), after = terms_.add({Op::guide, 1});
  const auto whole = std::ranges::find(facts_, "bundle", &Signature::name) - facts_.begin();
  const TermId bundle = terms_.add({Op::call, static_cast<std::uint64_t>(whole)});
  node(zero_);
  learn_face(before, pattern.before);
  learn_face(after, pattern.after);
  TermId previous = before;
  for (std::size_t i = 0; i < pattern.faces.size(); ++i) {
    const TermId face = terms_.add({Op::take, i});
    learn_face(face, pattern.faces[i]);
    learn_join(previous, "e", face, "s");
    previous = face;
  }
  learn_join(previous, "e", after, "s");
  learn_join(before, "e", bundle, "s");
  learn_join(bundle, "e", after, "s");
  for (const char* extent : {"width", "depth"}) {
    limit(zero_, measure(extent, bundle), 0);
    known_.insert(measure(extent, bundle));
  }
}

TermId Deduction::measure(std::string_view fact, TermId face) {
  const auto found = std::ranges::find_if(facts_, [&](const Signature& each) {
    return each.name == fact && each.arguments == std::vector{run_};
  });
  return terms_.add({Op::call, static_cast<std::uint64_t>(found - facts_.begin()), {face}});
}

void Deduction::learn_face(TermId face, const FaceLine& line) {
  if (line.span.end == 0) return;
  const TermId sx = measure("sx", face), ex = measure("ex", face), sh = measure("sh", face),
               eh = measure("eh", face);
  for (const char* size : {"sx", "ex", "width", "depth", "length", "r"}) limit(zero_, measure(size, face), 0);
  if ((line.mask & no_face) == 0) {
    for (const char* size : {"sx", "ex", "sz", "ez", "sh", "eh", "width", "depth", "length", "angle"})
      known_.insert(measure(size, face));
  }
  if (within(line.mask, no_face)) return;
  if (within(line.mask, outside)) {
    equate(sx, sh);
    equate(ex, eh);
  }
  if (only(line.mask, Surface::cylinder)) {
    equate(sx, ex);
    equate(sh, eh);
    equate(measure("depth", face), zero_);
  }
  if (only(line.mask, Surface::plane)) {
    equate(measure("sz", face), measure("ez", face));
    equate(measure("width", face), zero_);
  }
  const double most = line.mandatory() ? -strictness : 0;
  for (const bool left : {true, false}) {
    if (within(line.mask, sloping(Side::external, left) | sloping(Side::internal, left)))
      limit(left ? ex : sx, left ? sx : ex, most);
    if (within(line.mask, sloping(Side::external, left) | sloping(Side::internal, !left)))
      limit(left ? eh : sh, left ? sh : eh, most);
  }
}

/// `end` is "s" for a face's start and "e" for its end.
void Deduction::learn_join(TermId face, std::string_view end, TermId other, std::string_view other_end) {
  for (const char coordinate : {'x', 'z', 'h'})
    equate(measure(std::string(end) + coordinate, face), measure(std::string(other_end) + coordinate, other));
}

const FaceLine* Deduction::line_of(TermId face) const {
  const Term& term = terms_[face];
  if (term.op == Op::guide) return term.detail == 0 ? &pattern_.before : &pattern_.after;
  return term.op == Op::take ? &pattern_.faces[term.detail] : nullptr;
}

/// The radius or centre of a face that is no arc, or any fact about a guide that can only be `none`.
bool Deduction::never_known(TermId value) const {
  static constexpr std::array<std::string_view, 5> of_arcs = {"r", "cx", "cz", "ch", "arc_angle"};
  const Term& term = terms_[value];
  const FaceLine* line = term.op == Op::call && !term.operands.empty() ? line_of(term.operands[0]) : nullptr;
  if (line == nullptr) return false;
  return within(line->mask, no_face) || (line->mandatory() && (line->mask & arcs) == 0 &&
                                         std::ranges::count(of_arcs, facts_[term.detail].name) > 0);
}

/// Whether it is false for a reason that needs no arithmetic.
bool Deduction::refuted(TermId condition) const {
  const Term& term = terms_[condition];
  if (denied_.contains(condition) || never_known(condition)) return true;
  if (term.op == Op::constant) return term.number == 0;
  if (term.op == Op::invert) return implies(term.operands[0]);
  if (term.op == Op::known || compares(term))
    return std::ranges::any_of(term.operands, [this](TermId each) { return never_known(each); });
  const FaceLine* line = term.op == Op::has_type ? line_of(term.operands[0]) : nullptr;
  return line != nullptr && line->mandatory() && (line->mask & term.detail) == 0;
}

std::optional<Deduction::Difference> Deduction::difference_in(const Term& comparison) const {
  if (!compares(comparison) || comparison.detail > static_cast<std::uint64_t>(Tolerance::angle))
    return std::nullopt;
  const Sum sum = left_minus_right(terms_, comparison);
  if (sum.summands > most_summands) return std::nullopt;
  Difference difference{zero_, zero_, sum.constant};
  for (const auto& [term, factor] : sum.factors) {
    if (factor == 0) continue;
    TermId& place = factor > 0 ? difference.plus : difference.minus;
    if (std::abs(factor) > 1 || place != zero_) return std::nullopt;
    place = term;
  }
  return difference;
}

bool Deduction::assume(TermId condition) {
  if (refuted(condition)) return false;
  const Term& term = terms_[condition];
  assumed_.insert(condition);
  if (term.op == Op::invert) denied_.insert(term.operands[0]);
  if (const std::optional<Difference> found = difference_in(term)) {
    known_.insert({found->plus, found->minus});
    if (term.op == Op::unequal) {
      nonzero_.push_back(*found);
    } else {
      limit(found->plus, found->minus, -found->offset - (term.op == Op::less ? strictness : 0));
    }
    if (term.op == Op::equal) limit(found->minus, found->plus, found->offset);
  }
  return !contradicted_ &&
         std::ranges::none_of(nonzero_, [this](const Difference& each) { return is_zero(each); });
}

bool Deduction::implies(TermId condition) const {
  if (assumed_.contains(condition)) return true;
  const Term& term = terms_[condition];
  if (term.op == Op::or_else)
    return assumed_.contains(term.operands[0]) || assumed_.contains(term.operands[1]);
  const std::optional<Difference> found = difference_in(term);
  if (!found) return false;
  for (const auto& [value, factor] : left_minus_right(terms_, term).factors) {
    if (!known_.contains(value)) return false;
  }
  const bool below = at_most(found->plus, found->minus, -found->offset - strictness);
  switch (term.op) {
    case Op::less: return below;
    case Op::less_equal: return at_most(found->plus, found->minus, -found->offset);
    case Op::equal: return is_zero(*found);
    default: return below || at_most(found->minus, found->plus, found->offset - strictness);
  }
}

std::size_t Deduction::node(TermId term) {
  const auto [entry, added] = nodes_.try_emplace(term, bounds_.size());
  if (added) {
    for (std::vector<double>& row : bounds_) row.push_back(unbounded);
    bounds_.emplace_back(bounds_.size() + 1, unbounded).back() = 0;
  }
  return entry->second;
}

void Deduction::limit(TermId plus, TermId minus, double most) {
  const std::size_t from = node(plus), to = node(minus);
  contradicted_ = contradicted_ || bounds_[to][from] + most < -rounding;
  if (contradicted_ || bounds_[from][to] <= most) return;
  for (std::vector<double>& row : bounds_) {
    if (row[from] == unbounded) continue;
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = std::min(row[j], row[from] + most + bounds_[to][j]);
  }
}

void Deduction::equate(TermId a, TermId b) {
  limit(a, b, 0);
  limit(b, a, 0);
}

bool Deduction::at_most(TermId plus, TermId minus, double most) const {
  const auto from = nodes_.find(plus), to = nodes_.find(minus);
  return from != nodes_.end() && to != nodes_.end() && bounds_[from->second][to->second] <= most + rounding;
}

bool Deduction::is_zero(const Difference& difference) const {
  return at_most(difference.plus, difference.minus, -difference.offset) &&
         at_most(difference.minus, difference.plus, difference.offset);
}

}  // namespace swarf::dsl
