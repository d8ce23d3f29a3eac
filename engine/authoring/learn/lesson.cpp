#include "authoring/learn/lesson.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "authoring/learn/drawing.hpp"
#include "match/slide.hpp"
#include "output/report/describe.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

using infer::Match;

bool overlaps(const infer::Bundle& a, const infer::Bundle& b) {
  return a.first < b.first + b.count && b.first < a.first + a.count;
}

/// The matches of other rules that share a face with the specimen.
std::vector<Match> rivals(const Revision& revision, const Specimen& specimen) {
  std::vector<Match> matches = all_matches(revision.knowledge(), *specimen.scene, specimen.bundle.shape);
  std::erase_if(matches, [&](const Match& match) {
    return match.rule->syntax == revision.rule().syntax || !overlaps(*match.bundle, specimen.bundle);
  });
  return matches;
}

Revision raised(const Revision& revision, const Specimen& specimen, std::vector<std::string>& notes) {
  const dsl::Rule& own = revision.rule();
  const dsl::Rule* strongest = nullptr;
  for (const Match& match : rivals(revision, specimen)) {
    if (match.bundle != specimen.bundle || match.rule->pack->tier != own.pack->tier) continue;
    if (match.rule->priority >= (strongest != nullptr ? strongest : &own)->priority) strongest = match.rule;
  }
  if (strongest == nullptr) return revision;
  const int priority = strongest->priority + 1;
  notes.push_back(
      fmt::format("Its priority is {}, to beat `{}` on the same faces.", priority, strongest->type));
  return revision.edited({revision.editor().set_priority(priority)});
}

void check_it_wins(const Revision& revision, const Specimen& specimen, const Sample& sample) {
  const auto scene = std::make_shared<infer::Scene>(sample.part, *specimen.scene->body, sample.options);
  infer::Machine machine(revision.knowledge(), *scene);
  infer::slide(revision.knowledge(), machine, *scene, specimen.bundle.shape);
  const auto winner = std::ranges::find_if(
      scene->features, [&](const Match& match) { return overlaps(*match.bundle, specimen.bundle); });
  if (winner == scene->features.end()) refuse_example(sample, "the rule does not match them");
  if (winner->bundle == specimen.bundle) return;
  throw Error(fmt::format(
      "{}: a rule for faces {} would never get them: `{}` claims faces {}, and {} wins at any priority; "
      "choose those faces too, or narrow that rule",
      sample.part.name(), listed(specimen.numbers()), winner->rule->type,
      listed(Specimen{scene, *winner->bundle}.numbers()),
      winner->bundle->first < specimen.bundle.first ? "a bundle that starts earlier" : "a longer bundle"));
}

}  // namespace

RuleText appended(const RuleText& file, const std::string& rule) {
  const std::string& text = file.text;
  const bool spaced = text.empty() || text.ends_with("\n\n") || text.ends_with("\n\r\n");
  const std::string gap = spaced ? "" : text.ends_with('\n') ? "\n" : "\n\n";
  const auto end = static_cast<std::uint32_t>(text.size());
  return {file.name, apply_edits(text, {{{end, end}, gap + rule}})};
}

// A lesson only appends to a rule's examples, so the nth of a type is the same line in both.
std::vector<ExampleResult> newly_failing(const Rules& before, const Rules& after) {
  std::map<std::string, std::vector<bool>> failed;
  for (const ExampleResult& each : before.test()) failed[each.type].push_back(!each.failure.empty());
  std::map<std::string, std::size_t> seen;
  std::vector<ExampleResult> broken;
  for (const ExampleResult& each : after.test()) {
    const std::size_t nth = seen[each.type]++;
    const std::vector<bool>& earlier = failed[each.type];
    if (!each.failure.empty() && (nth >= earlier.size() || !earlier[nth])) broken.push_back(each);
  }
  return broken;
}

std::string note_on(const ExampleResult& broken) {
  return fmt::format("The {} of `{}` at {}:{} now fails: {}.",
                     broken.counterexample ? "counterexample" : "example", broken.type, broken.file,
                     broken.line, broken.failure);
}

std::vector<std::string> size_limits(std::size_t faces, const std::vector<Parameter>& parameters,
                                     std::string_view rival, std::vector<std::string>& notes) {
  constexpr std::size_t few = 2;
  constexpr double leeway = 0.1;
  std::vector<std::string> limits;
  for (const Parameter& each : parameters) {
    const double* size = std::get_if<double>(&each.value);
    if (faces <= few && size != nullptr && each.unit == "mm" && *size > 0 && decimal(*size * leeway) != "0")
      limits.push_back(
          fmt::format("near({}, {} mm, {} mm)", each.name, decimal(*size), decimal(*size * leeway)));
  }
  if (!limits.empty()) {
    notes.push_back(
        fmt::format("It keeps its sizes, since the shape of {} would not tell it from any other `{}`; widen "
                    "it to admit more.",
                    faces == 1 ? "one face" : "two faces", rival));
  }
  return limits;
}

Revision held_to_size(const Revision& revision, const Specimen& specimen, std::vector<std::string>& notes) {
  const std::optional<Match> own = try_rule(revision.knowledge(), revision.rule(), specimen);
  for (const Match& match : rivals(revision, specimen)) {
    if (!own || match.bundle != specimen.bundle || match.rule->pack->tier == dsl::Tier::user) continue;
    const std::vector<std::string> limits =
        size_limits(specimen.bundle.count, infer::parameters_of(*own), match.rule->type, notes);
    return limits.empty() ? revision
                          : revision.edited({revision.editor().add_condition(joined(limits, " and "))});
  }
  return revision;
}

Revision made_to_win(const Revision& revision, const Specimen& specimen, const Sample& sample,
                     std::vector<std::string>& notes) {
  Revision stronger = raised(revision, specimen, notes);
  check_it_wins(stronger, specimen, sample);
  return stronger;
}

std::optional<Revision> with_example(const Revision& revision, const Specimen& specimen,
                                     std::string& failure) {
  const std::vector<Specimen> matching = revision.matching(specimen);
  const std::optional<std::string> line = passing_example(
      revision.knowledge(), revision.rule(), matching.empty() ? specimen : matching.front(), failure);
  if (!line) return std::nullopt;
  return revision.edited({revision.editor().add_example(*line)});
}

void check_examples(const Rules& before, const Revision& last, std::vector<std::string>& notes) {
  const dsl::Rule& rule = last.rule();
  for (const ExampleResult& broken : newly_failing(before, last.rules())) {
    const char* kind = broken.counterexample ? "counterexample" : "example";
    if (broken.type == rule.type) {
      throw Error(fmt::format("{}:{}: `{}` stays as it was, since the change would break one of its {}s: {}",
                              last.file().name, rule.line, rule.type, kind, broken.failure));
    }
    notes.push_back(note_on(broken));
  }
}

Lesson conclude(const Rules& before, const Revision& revision, const Specimen& specimen,
                std::vector<std::string> notes) {
  const Revision last = revision.formatted();
  const dsl::Rule& rule = last.rule();
  check_examples(before, last, notes);
  Lesson lesson{std::string(rule.type), std::string(rule.name), last.editor().whole(),
                last.file().text,       specimen.numbers(),     {},
                std::move(notes)};
  if (last.matching(specimen).empty()) return lesson;
  for (const Match& match : rivals(last, specimen)) {
    if (std::ranges::count(lesson.overlaps, match.rule->type) == 0)
      lesson.overlaps.emplace_back(match.rule->type);
  }
  return lesson;
}

void refuse_example(const Sample& sample, const std::string& failure) {
  throw Error(fmt::format("{}: these faces make no example that passes: {}", sample.part.name(), failure));
}

}  // namespace swarf::learn
