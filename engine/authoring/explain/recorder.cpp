#include "authoring/explain/recorder.hpp"

#include <algorithm>

#include "authoring/explain/naming.hpp"
#include "authoring/explain/remarks.hpp"

namespace swarf::explanation {
namespace {

using dsl::Op;
using dsl::Probe;
using dsl::Value;
using Role = dsl::Variable::Role;

bool binds(const dsl::Instruction& step) {
  return step.op == Op::guide || step.op == Op::take || step.op == Op::each;
}

bool is_statement(const dsl::Instruction& step) { return step.op <= Op::accept; }

bool inside(const Probe& inner, const Probe& outer) {
  return &inner != &outer && outer.begin <= inner.begin && inner.end <= outer.end;
}

}  // namespace

bool names_faces(const dsl::Variable& variable) {
  return variable.role == Role::claimed || variable.role == Role::guide;
}

bool is_bound(const dsl::Program& program, const dsl::Variable& variable, std::uint32_t at) {
  return std::ranges::any_of(std::span(program.code).first(at), [&](const dsl::Instruction& step) {
    return (binds(step) || step.op == Op::store) && step.a == variable.slot;
  });
}

BoundFaces bound_faces(const dsl::Variable& variable, const Value& value, infer::Scene& scene,
                       const infer::Outline* outline) {
  return {variable.name, faces_in(value, variable.type, scene, outline), variable.role == Role::guide,
          types_in(value, variable.type, scene, outline)};
}

std::vector<FaceNumber> claimed_by(const Verdict& verdict) {
  std::vector<FaceNumber> faces;
  for (const BoundFaces& bound : verdict.bindings) {
    if (!bound.guide) faces.insert(faces.end(), bound.faces.begin(), bound.faces.end());
  }
  return faces;
}

Verdict verdict_for(const dsl::Rule& rule) {
  return {.type = std::string(rule.type),
          .name = std::string(rule.name),
          .file = rule.source().name,
          .line = rule.line,
          .remark = only_remarks(rule),
          .severity = rule.syntax->severity.text};
}

CheckedCondition failed_binding(const dsl::Rule& rule, std::uint32_t slot, std::string found) {
  const dsl::Variable& variable = *std::ranges::find(rule.program->variables, slot, &dsl::Variable::slot);
  return {on_one_line(rule.text(variable.span)),
          rule.source(variable.span).position(variable.span.begin).line,
          false,
          {{variable.name, std::move(found)}}};
}

Recorder::Recorder(const dsl::Rule& rule, infer::Scene& scene, const infer::Outline* outline)
    : rule_(rule),
      program_(*rule.program),
      scene_(scene),
      outline_(outline),
      readings_(program_.probes.size()) {}

void Recorder::before(std::uint32_t at, std::span<const Value> stack, std::span<const Value> slots) {
  read_probes(at, stack);
  const dsl::Instruction& step = program_.code[at];
  if (!is_statement(step) || (step.op == Op::require && stack.back().holds())) return;
  const int bearing = focus ? focus(at, slots) : 1;
  if (bearing == 0 || std::pair(bearing, at) <= std::pair(bearing_, furthest_.at)) return;
  bearing_ = bearing;
  keep(at, step.op != Op::require, slots);
}

/// A jump can land on a probe's end without running its code, so it counts only once it has begun.
void Recorder::read_probes(std::uint32_t at, std::span<const Value> stack) {
  const auto starting = std::ranges::find(program_.conditions, at, &dsl::Condition::begin);
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    const Probe& probe = program_.probes[i];
    Reading& reading = readings_[i];
    if (starting != program_.conditions.end() && probe.begin >= at) reading = {};
    if (probe.end == at && reading.begun) reading = {false, stack.back()};
    if (probe.begin == at) reading.begun = true;
  }
}

void Recorder::keep(std::uint32_t at, bool holds, std::span<const Value> slots) {
  furthest_ = {at, 0, {slots.begin(), slots.end()}, verdict_for(rule_)};
  Verdict& verdict = furthest_.verdict;
  verdict.matched = program_.code[at].op == Op::accept;
  for (const dsl::Variable& variable : program_.variables) {
    if (names_faces(variable) && is_bound(program_, variable, at))
      verdict.bindings.push_back(bound_faces(variable, slots[variable.slot], scene_, outline_));
  }
  for (const dsl::Condition& condition : program_.conditions) {
    if (condition.end <= at) verdict.conditions.push_back(describe(condition, condition.end < at || holds));
  }
  const auto present =
      std::ranges::count_if(verdict.bindings, [](const auto& each) { return !each.faces.empty(); });
  furthest_.passed = static_cast<std::size_t>(present) + verdict.conditions.size() - (holds ? 0 : 1);
}

CheckedCondition Recorder::describe(const dsl::Condition& condition, bool holds) const {
  const dsl::Source& source = rule_.source(condition.span);
  CheckedCondition checked{on_one_line(source.at(condition.span)), source.position(condition.span.begin).line,
                           holds};
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    const Probe& probe = program_.probes[i];
    const std::optional<Value>& value = readings_[i].value;
    if (probe.begin < condition.begin || probe.end > condition.end || !value) continue;
    if (!worth_showing(probe, *value, holds)) continue;
    ShownValue shown{on_one_line((probe.shared != nullptr ? *probe.shared : source).at(probe.span)),
                     value_text(*value, probe.type, scene_, outline_), use_around(i)};
    const bool repeated = std::ranges::any_of(checked.values, [&](const ShownValue& each) {
      return each.expression == shown.expression && each.within == shown.within;
    });
    if (!repeated && shown.expression != checked.text && shown.expression != shown.value)
      checked.values.push_back(std::move(shown));
  }
  return checked;
}

/// Leaves out tables, the faces that the bindings show, and the steps between a measurement and what is
/// made of it. A predicate that held shows its measurements only, and one that failed also where.
bool Recorder::worth_showing(const Probe& probe, const Value& value, bool holds) const {
  if (probe.type.kind == dsl::Kind::row) return false;
  const auto has_part = [&](dsl::Kind kind) {
    return std::ranges::any_of(program_.probes, [&](const Probe& each) {
      return each.shared == probe.shared && each.type.kind == kind && inside(each, probe);
    });
  };
  if (probe.type.is(dsl::Kind::truth))
    return !holds && !has_part(dsl::Kind::truth) && (probe.shared == nullptr || !value.holds());
  if (probe.type.kind > dsl::Kind::vector) {
    const std::string_view text = rule_.text(probe.shared == nullptr ? probe.span : dsl::Span{});
    return !text.empty() && text != "bundle" &&
           std::ranges::none_of(program_.variables,
                                [&](const auto& each) { return names_faces(each) && each.name == text; });
  }
  if (!has_part(dsl::Kind::number)) return true;
  const auto around = std::find_if(&probe + 1, std::to_address(program_.probes.end()),
                                   [&](const Probe& each) { return inside(probe, each); });
  return (!holds || probe.shared == nullptr) && around != std::to_address(program_.probes.end()) &&
         around->type.kind != dsl::Kind::number;
}

/// Probes are listed as they end, so the use of a predicate is the next that stands in the rule itself.
std::string Recorder::use_around(std::size_t probe) const {
  const auto rest = std::span(program_.probes).subspan(probe);
  const auto use = std::ranges::find(rest, nullptr, &Probe::shared);
  return use == rest.begin() || use == rest.end() ? "" : on_one_line(rule_.text(use->span));
}

}  // namespace swarf::explanation
