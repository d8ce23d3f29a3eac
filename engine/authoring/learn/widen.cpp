// Widens a rule to one more example: it drops the clauses that fail there, and admits its guides and side.
//
// The rule may be one that a person wrote or edited, so the machine judges each clause: a probe is the rule
// with its guides, side and conditions set free.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "authoring/learn/graph_lesson.hpp"
#include "authoring/learn/lesson.hpp"
#include "authoring/learn/relations.hpp"
#include "dsl/rule_compiler.hpp"

namespace swarf {
namespace learn {
namespace {

using dsl::syntax::Expr;

constexpr std::array<std::string_view, 2> guide_names = {"before", "after"};

struct Widening {
  Revision revision;
  std::vector<Edit> edits;
  std::vector<std::string> notes;  ///< One for each change.
};

std::vector<std::string> clauses_of(const Expr& condition, const dsl::Source& source) {
  std::vector<const Expr*> clauses;
  dsl::split_clauses(condition, clauses);
  std::vector<std::string> texts;
  texts.reserve(clauses.size());
  for (const Expr* clause : clauses) texts.emplace_back(source.at(clause->span));
  return texts;
}

std::vector<std::string> all_clauses(const dsl::Rule& rule) {
  std::vector<std::string> all;
  for (const Expr& condition : rule.syntax->conditions)
    std::ranges::copy(clauses_of(condition, rule.source()), std::back_inserter(all));
  return all;
}

bool is_on_side(const dsl::Rule& rule, const Specimen& specimen) {
  return std::ranges::count(rule.sides, specimen.outline().side) > 0;
}

/// Judges the rule's clauses on any bundle with the right face types.
Probe clause_probe(const Revision& revision, const Specimen& specimen) {
  const RuleEditor editor = revision.editor();
  std::vector<Edit> freeing;
  if (!is_on_side(revision.rule(), specimen)) freeing.push_back(editor.add_side(side_word(specimen)));
  for (const std::string_view name : guide_names) {
    if (const auto* guide = editor.guide(name)) freeing.push_back(RuleEditor::add_type(*guide, "any | none"));
  }
  for (const Expr& condition : revision.rule().syntax->conditions)
    freeing.push_back({condition.span, "0 = 0"});
  return {revision, all_clauses(revision.rule()), freeing};
}

void admit_surroundings(Widening& widening, const Specimen& specimen) {
  const dsl::Rule& rule = widening.revision.rule();
  const RuleEditor editor = widening.revision.editor();
  const dsl::Side side = specimen.outline().side;
  if (!is_on_side(rule, specimen)) {
    widening.edits.push_back(editor.add_side(side_word(specimen)));
    widening.notes.push_back(fmt::format("It now applies to {} shapes too.", side_word(specimen)));
  }
  for (const std::string_view name : guide_names) {
    const dsl::syntax::Binding* guide = editor.guide(name);
    const dsl::FaceMask type = name == "before" ? specimen.before() : specimen.after();
    dsl::Diagnostics unheard;
    if (guide == nullptr ||
        (dsl::face_mask(guide->types, std::span(&side, 1), rule.file->source, unheard) & type) != 0)
      continue;
    widening.edits.push_back(RuleEditor::add_type(*guide, type_words(type, side)));
    widening.notes.push_back(fmt::format("Added `{}` to `{}`.", type_words(type, side), name));
  }
}

/// The rule's faces are `F1`, `F2` and so on, each of one type, as a learned rule's are.
bool is_as_learned(const dsl::Rule& rule) {
  std::size_t number = 0;
  return std::ranges::all_of(rule.syntax->bindings, [&](const dsl::syntax::Binding& binding) {
    return std::ranges::count(guide_names, binding.name.text) > 0 ||
           (binding.name.text == fmt::format("F{}", ++number) && binding.types.size() == 1 &&
            binding.quantity == dsl::syntax::Quantity::one);
  });
}

/// A learned rule leaves out what its clauses imply. These are the relations that the dropped clauses
/// implied, that the specimen shares, and that must now be said.
std::vector<std::string> no_longer_implied(const dsl::Rule& rule, const Specimen& specimen,
                                           const std::vector<std::string>& dropped) {
  const std::vector<std::string> clauses = all_clauses(rule);
  const std::vector<Relation> shared = relations_of(specimen);
  std::vector<Relation> stated;
  std::vector<Relation> kept;
  for (const Relation& relation : vocabulary(specimen.bundle.count)) {
    if (std::ranges::count(clauses, relation.text) == 0) continue;
    stated.push_back(relation);
    if (std::ranges::count(dropped, relation.text) == 0) kept.push_back(relation);
  }
  std::vector<std::string> needed;
  for (const Relation& relation : shared) {
    if (!follows(relation, stated, specimen) || follows(relation, kept, specimen)) continue;
    kept.push_back(relation);
    needed.push_back(relation.text);
  }
  return needed;
}

void drop_failing(Widening& widening, const Specimen& specimen, const std::vector<dsl::Value>& truths) {
  const dsl::Rule& rule = widening.revision.rule();
  const std::vector<std::string> clauses = all_clauses(rule);
  std::vector<std::string> dropped;
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    if (truths[i].holds()) continue;
    dropped.push_back(clauses[i]);
    widening.notes.push_back(fmt::format("Dropped `{}`.", clauses[i]));
  }
  std::vector<std::string> restored;
  if (is_as_learned(rule)) restored = no_longer_implied(rule, specimen, dropped);
  for (const std::string& relation : restored)
    widening.notes.push_back(fmt::format("Kept `{}`, which followed from what was dropped.", relation));

  const RuleEditor editor = widening.revision.editor();
  for (const Expr& condition : rule.syntax->conditions) {
    std::vector<std::string> kept = clauses_of(condition, rule.source());
    if (std::erase_if(
            kept, [&](const std::string& clause) { return std::ranges::count(dropped, clause) > 0; }) == 0)
      continue;
    std::ranges::move(std::exchange(restored, {}), std::back_inserter(kept));
    widening.edits.push_back(editor.rewrite_condition(condition, kept));
  }
}

/// The fewest changes, over the rules of that name and the ways round that they read.
std::optional<Widening> least_widening(const std::vector<Revision>& revisions, const Specimen& specimen) {
  std::optional<Widening> least;
  for (const Revision& revision : revisions) {
    const Probe probe = clause_probe(revision, specimen);
    for (const bool from_back : readings(revision.rule())) {
      const auto truths = probe(specimen.read(from_back));
      if (!truths) continue;
      Widening widening{revision};
      admit_surroundings(widening, specimen.read(from_back));
      drop_failing(widening, specimen.read(from_back), *truths);
      if (!least || widening.notes.size() < least->notes.size()) least = std::move(widening);
    }
  }
  return least;
}

}  // namespace
}  // namespace learn

Lesson widen_rule(const RuleSources& sources, const RuleText& file, const Sample& sample,
                  const std::string& rule) {
  using namespace learn;
  const std::vector<Revision> revisions = Revision::find(sources, file, rule);
  const Revision& first = revisions.front();
  if (!first.rule().slides) return widen_graph_rule(first, sample);
  if (const std::optional<Patch> milled = locate_patch(first.knowledge(), sample)) {
    throw Error(fmt::format(
        "{}: `{}` is a rule for turned profiles, and faces {} are milled; learn them as a new rule",
        sample.part.name(), first.rule().type, listed(milled->numbers())));
  }
  const Specimen specimen = locate(first.knowledge(), sample);
  std::optional<Widening> widening = least_widening(revisions, specimen);
  if (!widening && clause_probe(first, specimen)(specimen.read(!readings(first.rule()).front()))) {
    throw Error(
        fmt::format("{}: faces {} are those of `{}` end for end, and it has no `mirror` line; add one to {}",
                    sample.part.name(), listed(specimen.numbers()), first.rule().type, first.rule().place()));
  }
  if (!widening) {
    throw Error(fmt::format("{}: faces {} are {}, which are not the faces of `{}`; learn them as a new rule",
                            sample.part.name(), listed(specimen.numbers()), shape_words(specimen),
                            revisions.front().rule().type));
  }
  std::vector<std::string>& notes = widening->notes;
  if (notes.empty()) notes.emplace_back("It matched these faces already; they are now an example.");
  std::string failure;
  const Revision wider = widening->revision.edited(widening->edits);
  const std::optional<Revision> taught =
      with_example(made_to_win(wider, specimen, sample, notes), specimen, failure);
  if (!taught) refuse_example(sample, failure);
  return conclude(widening->revision.rules(), *taught, specimen, notes);
}

}  // namespace swarf
