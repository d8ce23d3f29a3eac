#include "authoring/learn/graph_lesson.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "authoring/learn/lesson.hpp"
#include "dsl/parser.hpp"
#include "match/recognize.hpp"
#include "swarf/text.hpp"
#include "swarf/tools.hpp"

namespace swarf {
namespace {

namespace fs = std::filesystem;

/// How an example in `rule_file` names a part.
std::string path_from(const std::string& rule_file, const fs::path& part) {
  return dsl::quoted(fs::proximate(part, fs::absolute(rule_file).parent_path()).generic_string());
}

}  // namespace

std::string moved_rules(const RuleText& file, const std::string& new_name) {
  dsl::Diagnostics unheard;
  const auto tree =
      dsl::parse(std::make_shared<const dsl::Source>(dsl::Source{file.name, file.text}), unheard);
  std::vector<learn::Edit> edits;
  for (const dsl::syntax::Rule& rule : tree.rules) {
    for (const dsl::syntax::Example& example : rule.examples) {
      if (!example.file || fs::path(example.file->text).is_absolute()) continue;
      const fs::path part = fs::absolute(file.name).parent_path() / example.file->text;
      if (fs::exists(part)) edits.push_back({example.file->span, path_from(new_name, part)});
    }
  }
  return learn::apply_edits(file.text, edits);
}

namespace learn {
namespace {

/// Who has the patch's faces under some rules.
struct Holders {
  std::vector<const dsl::Rule*> rules;
  bool exact = false;  ///< One feature has them all, and no others.
};

Holders holders_of(const Patch& patch, const Rules& rules, const Sample& sample) {
  infer::Scene scene(*patch.scene->body, sample.options.flip);
  scene.watch = Watch(sample.options, sample.part.name());
  infer::recognize(rules.knowledge(), scene);
  const std::vector<brep::FaceId> faces = patch.faces();
  Holders holders;
  for (const infer::Match& match : scene.features) {
    if (!match.members.empty() || std::ranges::find_first_of(match.faces, faces) == match.faces.end())
      continue;
    if (std::ranges::count(holders.rules, match.rule) == 0) holders.rules.push_back(match.rule);
    holders.exact = holders.exact || std::ranges::is_permutation(match.faces, faces);
  }
  return holders;
}

std::vector<std::string> types_of(const Holders& holders) {
  std::vector<std::string> types;
  for (const dsl::Rule* rule : holders.rules) {
    if (std::ranges::count(types, rule->type) == 0) types.emplace_back(rule->type);
  }
  return types;
}

/// The `priority` line that beats the user's own rules on these faces; empty if none is needed.
std::string priority_over(const Holders& rivals, std::vector<std::string>& notes) {
  const dsl::Rule* strongest = nullptr;
  int priority = 0;
  for (const dsl::Rule* rule : rivals.rules) {
    if (rule->pack->tier != dsl::Tier::user || rule->priority < priority) continue;
    strongest = rule;
    priority = rule->priority + 1;
  }
  if (strongest == nullptr) return {};
  notes.push_back(
      fmt::format("Its priority is {}, to beat `{}` on the same faces.", priority, strongest->type));
  return fmt::format("priority {}\n", priority);
}

std::string example_line(const RuleText& file, const Part& part, std::vector<std::string>& notes) {
  std::error_code absent;
  if (fs::is_regular_file(part.name(), absent))
    return "\nexample " + path_from(file.name, part.name()) + '\n';
  notes.emplace_back("It has no example, because the part is not a file.");
  return {};
}

}  // namespace

Lesson learn_graph_rule(const Rules& before, const RuleSources& sources, const RuleText& file,
                        const Sample& sample, const Patch& patch, const Proposal& proposal) {
  const Holders rivals = holders_of(patch, before, sample);
  Lesson lesson{
      .type = proposal.type, .name = proposal.name, .faces = patch.numbers(), .overlaps = types_of(rivals)};
  const std::string head =
      fmt::format("/// {}\nfeature {} {} {{\nfamily other\non graph\n{}", printable(proposal.origin),
                  proposal.type, dsl::quoted(proposal.name), priority_over(rivals, lesson.notes));
  const std::string example = example_line(file, sample.part, lesson.notes);
  std::vector<GraphDraft> drafts = chain_drafts(patch);
  drafts.push_back(named_draft(patch));
  Holders holders;
  for (const GraphDraft& draft : drafts) {
    lesson.rule = format_rules(
        fmt::format("{}{}\n{}\n{}{}}}\n", head, draft.faces, draft.conditions, draft.sizes, example),
        file.name);
    const RuleText taught = appended(file, lesson.rule);
    const Rules after = load_with(sources, taught);
    holders = holders_of(patch, after, sample);
    if (!holders.exact || types_of(holders) != std::vector{proposal.type}) continue;
    for (const ExampleResult& broken : newly_failing(before, after)) {
      if (broken.type == proposal.type) refuse_example(sample, broken.failure);
      lesson.notes.push_back(note_on(broken));
    }
    lesson.file = taught.text;
    return lesson;
  }
  throw Error(fmt::format(
      "{}: a rule for faces {} would not get just those: {}", sample.part.name(), listed(lesson.faces),
      holders.rules.empty()
          ? "they are only part of a hole or another shape of revolution; choose all its faces"
          : "the best reading gives them to " + joined(types_of(holders), ", ") +
                "; choose all the faces of the feature"));
}

}  // namespace learn
}  // namespace swarf
