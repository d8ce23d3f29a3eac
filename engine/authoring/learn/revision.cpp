#include "authoring/learn/revision.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "swarf/tools.hpp"

namespace swarf::learn {
namespace {

constexpr std::string_view probe_prefix = "learning_probe_";

Revision with_probes(const Revision& revision, const std::vector<std::string>& expressions,
                     std::vector<Edit> edits) {
  std::string lines;
  for (std::size_t i = 0; i < expressions.size(); ++i)
    lines += fmt::format("let {}{} = {}\n", probe_prefix, i, expressions[i]);
  edits.push_back(revision.editor().add_last(lines));
  return revision.edited(edits);
}

}  // namespace

Rules load_with(RuleSources sources, const RuleText& file) {
  sources.texts.insert(sources.texts.begin(), file);  // Of two texts for one file, the first is loaded.
  return Rules(sources);
}

Revision::Revision(RuleSources sources, RuleText file, Rules rules, std::size_t index)
    : sources_(std::move(sources)), file_(std::move(file)), rules_(std::move(rules)), index_(index) {}

std::vector<Revision> Revision::find(const RuleSources& sources, const RuleText& file,
                                     const std::string& rule) {
  const Rules rules = load_with(sources, file);
  const std::vector<dsl::Rule>& all = rules.knowledge().book->rules;
  std::vector<Revision> found;
  std::vector<std::string_view> own_types;
  std::string obstacle;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const bool own = all[i].pack->tier == dsl::Tier::user && all[i].source().text == file.text;
    if (own) own_types.push_back(all[i].type);
    if (all[i].type != rule && all[i].name != rule) continue;
    const bool on_faces = all[i].subject == infer::types::face;
    if (own && (on_faces || (all[i].slides && all[i].ancestors.empty())))
      found.push_back({sources, file, rules, i});
    obstacle =
        !own ? fmt::format("it is in {}, and only a rule of this file can be changed", all[i].source().name)
        : all[i].slides ? "it refines another profile rule; edit it, or teach that one"
                        : "it matches features, not faces; edit it";
  }
  if (!found.empty()) return found;
  if (!obstacle.empty()) throw Error(fmt::format("{}: `{}` cannot be taught: {}", file.name, rule, obstacle));
  const std::string hint = dsl::suggestion(rule, own_types);
  throw Error(fmt::format("{}: there is no rule `{}` to teach here{}{}", file.name, rule,
                          hint.empty() ? "" : "; ", hint));
}

Revision Revision::edited(const std::vector<Edit>& edits) const {
  const RuleText file{file_.name, apply_edits(file_.text, edits)};
  return {sources_, file, load_with(sources_, file), index_};
}

Revision Revision::formatted() const {
  const dsl::Span span = rule().syntax->span;
  std::string text = format_rules(rule().source().at(span), file_.name);
  text.erase(text.find_last_not_of("\r\n") + 1);
  return edited({{span, text}});
}

std::vector<Specimen> Revision::matching(const Specimen& specimen) const {
  std::vector<Specimen> found;
  for (const bool from_back : readings(rule())) {
    if (try_rule(knowledge(), rule(), specimen.read(from_back))) found.push_back(specimen.read(from_back));
  }
  return found;
}

Probe::Probe(const Revision& revision, const std::vector<std::string>& expressions, std::vector<Edit> edits)
    : revision_(with_probes(revision, expressions, std::move(edits))) {}

std::optional<std::vector<dsl::Value>> Probe::operator()(const Specimen& specimen) const {
  const std::optional<infer::Match> match = try_rule(revision_.knowledge(), revision_.rule(), specimen);
  if (!match) return std::nullopt;
  std::vector<dsl::Value> values;
  const std::vector<dsl::Variable>& variables = revision_.rule().program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables[i].name.starts_with(probe_prefix)) values.push_back(match->values[i]);
  }
  return values;
}

}  // namespace swarf::learn
