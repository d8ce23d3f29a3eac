// The reader runs a program as the machine would, but with formulas on its stack instead of values.
#include "match/bounds.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace swarf::infer {
namespace {

using dsl::Instruction;
using dsl::Op;
using dsl::Tolerance;
using View = std::u32string_view;

/// In a formula's text a step is its operation, then its two operands or the halves of its constant.
constexpr std::size_t kStep = 3;
/// Names that use each other twice over would otherwise make formulas of any length.
constexpr std::size_t kLongestFormula = 64 * kStep;
constexpr std::size_t kMostBounds = 8;
/// Slots 0 and 1 are the guides, and the faces follow.
constexpr std::uint32_t kFirstFace = 2;
constexpr double kEndless = std::numeric_limits<double>::infinity();

using Halves = std::array<char32_t, 2>;

Instruction step_at(View text, std::size_t at) {
  return {static_cast<Op>(text[at] & 0xffU), static_cast<std::uint8_t>(text[at] >> 8U), text[at + 1],
          text[at + 2]};
}

double constant_of(const Instruction& step) { return std::bit_cast<double>(Halves{step.a, step.b}); }

std::optional<double> as_constant(View text) {
  if (text.size() != kStep || step_at(text, 0).op != Op::constant) return std::nullopt;
  const double number = constant_of(step_at(text, 0));
  return std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::optional<double> folded(Op op, double a, double b) {
  switch (op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return b == 0 ? std::nullopt : std::optional(a / b);
    default: return std::nullopt;
  }
}

bool is_comparison(Op op) { return op >= Op::less && op <= Op::greater; }

}  // namespace

class Formulas::Reader {
 public:
  Reader(Formulas& formulas, const dsl::Program& program)
      : formulas_(formulas), program_(program), text_(formulas.stack_), slots_(program.slots) {
    text_.clear();
    formulas_.stored_.clear();
  }

  /// It stops at a fact that is not plain: what a rule does before it fails must not matter if it is skipped.
  std::vector<Bound> run() {
    const std::uint32_t end = program_.conditions.empty() ? 0 : program_.conditions.back().end;
    bool lost = false;
    for (std::uint32_t at = 0; at < end; ++at) {
      const Instruction& step = program_.code[at];
      if (step.op == Op::call && !formulas_.plain_[step.a]) break;
      lost = lost ? !ends_statement(step) : !follow(at);
      if (lost) drop(depth_);
    }
    return std::move(bounds_);
  }

 private:
  struct Stored {
    std::size_t begin = 0, size = 0;  ///< The size is 0 for a value that was not followed.
  };

  [[nodiscard]] bool ends_statement(const Instruction& step) const {
    return step.op == Op::require ||
           (step.op == Op::store && std::ranges::count(program_.variables, step.a, &dsl::Variable::slot) > 0);
  }

  /// Whether the rule fails unless the value that reaches this instruction holds.
  [[nodiscard]] bool demands(std::uint32_t at) const {
    while (program_.code[at].op == Op::and_then) at = program_.code[at].b;
    return program_.code[at].op == Op::require;
  }

  /// False for what it cannot follow, such as a loop; the rest of that statement is then passed over.
  bool follow(std::uint32_t at) {
    const Instruction& step = program_.code[at];
    switch (step.op) {
      case Op::guide:
      case Op::take:
        return push({Op::load, 0, step.op == Op::guide ? step.c : next_face_++}, 0) && store(step.a);
      case Op::finish: return true;
      case Op::store: return store(step.a);
      case Op::load: return load(slots_[step.a]);
      case Op::constant:
        return program_.constants[step.a].is_plain() && push_constant(program_.constants[step.a].x);
      case Op::call: return push(step, step.b);
      case Op::require:
      case Op::and_then: drop(1); return demands(at);
      case Op::negate:
        if (const auto number = as_constant(top(0))) return drop(1), push_constant(-*number);
        return push(step, 1);
      case Op::known:
      case Op::absolute:
      case Op::root:
      case Op::invert: return push(step, 1);
      default: break;
    }
    if (step.op < Op::add || step.op > Op::greater) return false;
    if (is_comparison(step.op) && demands(at + 1)) compare(step);
    const auto a = as_constant(top(1));
    const auto b = as_constant(top(0));
    const auto result = a && b ? folded(step.op, *a, *b) : std::nullopt;
    if (!result) return push(step, 2);
    drop(2);
    return push_constant(*result);
  }

  [[nodiscard]] View top(std::size_t below) const {
    const std::size_t begin = starts_[depth_ - 1 - below];
    return View(text_).substr(begin, below == 0 ? View::npos : starts_[depth_ - below] - begin);
  }

  void drop(std::size_t count) {
    if (count == 0) return;
    depth_ -= count;
    text_.resize(starts_[depth_]);
  }

  /// Makes one formula of the top `operands` and whatever is appended next.
  bool join(std::size_t operands) {
    if (depth_ == starts_.size()) return false;
    if (operands == 0) starts_[depth_] = text_.size();
    depth_ = depth_ + 1 - operands;
    return top(0).size() < kLongestFormula;
  }

  bool push(const Instruction& step, std::size_t operands) {
    if (!join(operands)) return false;
    text_ += static_cast<char32_t>(static_cast<unsigned>(step.op) | static_cast<unsigned>(step.c) << 8U);
    text_ += char32_t{step.a};
    text_ += char32_t{step.b};
    return true;
  }

  bool push_constant(double number) {
    const auto halves = std::bit_cast<Halves>(number);
    return push({Op::constant, 0, halves[0], halves[1]}, 0);
  }

  bool load(const Stored& slot) {
    if (slot.size == 0 || !join(0)) return false;
    text_.append(formulas_.stored_, slot.begin, slot.size);
    return true;
  }

  bool store(std::uint32_t slot) {
    slots_[slot] = {formulas_.stored_.size(), top(0).size()};
    formulas_.stored_ += top(0);
    drop(1);
    return true;
  }

  void compare(const Instruction& step) {
    const auto kind = static_cast<Tolerance>(step.a);
    if (step.op == Op::unequal ||
        (kind != Tolerance::number && kind != Tolerance::length && kind != Tolerance::angle))
      return;
    const bool reversed = as_constant(top(1)).has_value();
    const auto limit = as_constant(top(reversed ? 1 : 0));
    const View formula = top(reversed ? 0 : 1);
    if (!limit) return;
    if (step.op == Op::equal) return add(formula, kind, *limit, *limit);
    if ((step.op > Op::equal) != reversed) return add(formula, kind, *limit, kEndless);
    if (!add_near(formula, kind, *limit)) add(formula, kind, -kEndless, *limit);
  }

  /// For `abs(x - constant)`, which is also what `near` compiles to.
  bool add_near(View formula, Tolerance kind, double limit) {
    if (formula.size() <= 3 * kStep) return false;
    const std::size_t own = formula.size() - 3 * kStep;
    const auto middle = as_constant(formula.substr(own, kStep));
    if (!middle || step_at(formula, own + kStep).op != Op::subtract ||
        step_at(formula, own + 2 * kStep).op != Op::absolute)
      return false;
    const double rounding =
        2 * std::numeric_limits<double>::epsilon() * (std::abs(*middle) + std::abs(limit));
    add(formula.substr(0, own), kind, *middle - limit - rounding, *middle + limit + rounding);
    return true;
  }

  void add(View formula, Tolerance kind, double low, double high) {
    if (std::isnan(low) || std::isnan(high)) return;
    Text text;
    text.reserve(formula.size() + 1);
    (text += formula) += static_cast<char32_t>(kind);
    const auto [entry, added] =
        formulas_.numbers_.try_emplace(std::move(text), static_cast<std::uint32_t>(formulas_.texts_.size()));
    if (added) formulas_.texts_.push_back(&entry->first);
    const auto same = std::ranges::find(bounds_, entry->second, &Bound::formula);
    if (same != bounds_.end()) {
      *same = {same->formula, std::max(same->low, low), std::min(same->high, high)};
    } else if (bounds_.size() < kMostBounds) {
      bounds_.push_back({entry->second, low, high});
    }
  }

  Formulas& formulas_;
  const dsl::Program& program_;
  Text& text_;  ///< The formulas on the stack, one after another.
  std::array<std::size_t, 16> starts_{};
  std::size_t depth_ = 0;
  std::vector<Stored> slots_;
  std::uint32_t next_face_ = kFirstFace;
  std::vector<Bound> bounds_;
};

Formulas::Formulas(const FactTable& facts) : plain_(facts.signatures.size()) {
  for (const std::size_t fact : facts.plain) plain_[fact] = true;
}

std::vector<Bound> Formulas::bounds_of(const dsl::Program& program) { return Reader(*this, program).run(); }

Tolerance Formulas::tolerance(std::uint32_t formula) const {
  return static_cast<Tolerance>(texts_[formula]->back());
}

dsl::Program Formulas::program_for(std::uint32_t formula, const dsl::Program& like) const {
  dsl::Program program{.masks = like.masks, .slots = kFirstFace};
  const auto any_face = static_cast<std::uint32_t>(program.masks.size());
  program.masks.push_back(~dsl::FaceMask{0});
  const View text = *texts_[formula];
  for (std::size_t at = 0; at + kStep < text.size(); at += kStep) {
    if (const Instruction step = step_at(text, at); step.op == Op::load && step.a < kFirstFace)
      program.code.push_back({Op::guide, static_cast<std::uint8_t>(step.a), step.a, any_face});
  }
  for (const Instruction& step : like.code) {
    if (step.op == Op::take) program.code.push_back({Op::take, step.c, program.slots++, step.b});
  }
  program.code.push_back({Op::finish});

  for (std::size_t at = 0; at + kStep < text.size(); at += kStep) {
    Instruction& step = program.code.emplace_back(step_at(text, at));
    if (step.op != Op::constant) continue;
    program.constants.push_back({constant_of(step)});
    step = {Op::constant, 0, static_cast<std::uint32_t>(program.constants.size() - 1)};
  }
  program.variables.push_back({.type = dsl::types::number, .slot = program.slots});
  program.code.insert(program.code.end(), {{Op::store, 0, program.slots++}, {Op::accept}});
  return program;
}

}  // namespace swarf::infer
