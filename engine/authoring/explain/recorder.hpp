// Watches runs of one rule, of any kind, and keeps the attempt that got furthest through its code.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "machine/machine.hpp"
#include "swarf/explain.hpp"

namespace swarf::explanation {

/// How far a rule got.
struct Progress {
  std::uint32_t at = 0;    ///< The statement that failed, or the `accept`.
  std::size_t passed = 0;  ///< How many face lines and conditions held.
  std::vector<dsl::Value> slots;
  /// Its bindings and conditions. A face line that failed is left to the caller, who knows what it met.
  Verdict verdict;
};

class Recorder : public infer::Observer {
 public:
  /// `outline` is the profile as a profile rule reads it, and null for any other rule.
  Recorder(const dsl::Rule& rule, infer::Scene& scene, const infer::Outline* outline);

  void before(std::uint32_t at, std::span<const dsl::Value> stack,
              std::span<const dsl::Value> slots) override;

  [[nodiscard]] const Progress& furthest() const { return furthest_; }
  /// What `focus` gave for that attempt; 0 if none was kept.
  [[nodiscard]] int bearing() const { return bearing_; }

  /// Rates an attempt that has come to a statement. A higher rating counts before progress, and 0 not at all.
  using Focus = std::function<int(std::uint32_t at, std::span<const dsl::Value> slots)>;
  Focus focus;

 private:
  struct Reading {
    bool begun = false;
    std::optional<dsl::Value> value;
  };

  void read_probes(std::uint32_t at, std::span<const dsl::Value> stack);
  void keep(std::uint32_t at, bool holds, std::span<const dsl::Value> slots);
  [[nodiscard]] CheckedCondition describe(const dsl::Condition& condition, bool holds) const;
  [[nodiscard]] bool worth_showing(const dsl::Probe& probe, const dsl::Value& value, bool holds) const;
  [[nodiscard]] std::string use_around(std::size_t probe) const;

  const dsl::Rule& rule_;
  const dsl::Program& program_;
  infer::Scene& scene_;
  const infer::Outline* outline_;
  std::vector<Reading> readings_;  ///< One for each probe.
  Progress furthest_;
  int bearing_ = 0;
};

/// Whether it is a face line, and no `let` or parameter.
bool names_faces(const dsl::Variable& variable);

/// Whether the code before `at` has given the variable its value.
bool is_bound(const dsl::Program& program, const dsl::Variable& variable, std::uint32_t at);

BoundFaces bound_faces(const dsl::Variable& variable, const dsl::Value& value, infer::Scene& scene,
                       const infer::Outline* outline);

/// The faces of its lines, but for the guides.
std::vector<FaceNumber> claimed_by(const Verdict& verdict);

/// A verdict that names the rule and says nothing yet.
Verdict verdict_for(const dsl::Rule& rule);

/// The line of the rule that binds a slot, as a condition that failed on `found`.
CheckedCondition failed_binding(const dsl::Rule& rule, std::uint32_t slot, std::string found);

}  // namespace swarf::explanation
