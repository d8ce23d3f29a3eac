#include "authoring/examples/inspection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "authoring/examples/examples.hpp"
#include "base/diagnostics.hpp"
#include "dsl/lint.hpp"
#include "packs/knowledge.hpp"
#include "packs/loader.hpp"
#include "swarf/text.hpp"

namespace swarf::packs {
namespace {

/// The examples that fail, by their pack, rule and place, each with a sentence.
using Failures = std::map<std::string, std::string>;

Failures failures(const infer::Knowledge& knowledge, const std::function<bool(const dsl::Rule&)>& wanted) {
  Failures found;
  for (const dsl::Rule& rule : knowledge.book->rules) {
    if (!wanted(rule)) continue;
    for (const dsl::syntax::Example& example : rule.syntax->examples) {
      if (example.file && rule.pack->tier == dsl::Tier::standard) continue;  // Their parts are not built in.
      const std::string failure = infer::run_example(knowledge, rule, example, example_part);
      if (failure.empty()) continue;
      found[fmt::format("{} {} {} {}", rule.pack->hash, rule.source().name, rule.type, example.span.begin)] =
          fmt::format("{}: the {} of `{}` fails: {}", rule.source().place(example.span),
                      example.counter ? "counterexample" : "example", rule.type, failure);
    }
  }
  return found;
}

bool is_users(const dsl::Rule& rule) { return rule.pack->tier == dsl::Tier::user; }

std::set<std::string> shared_types(const dsl::RuleBook& book, const std::string& pack) {
  std::set<std::string_view> own;
  for (const dsl::Rule& rule : book.rules) {
    if (rule.pack->name == pack) own.insert(rule.type);
  }
  std::set<std::string> sentences;
  for (const dsl::Rule& rule : book.rules) {
    if (rule.pack->name != pack && own.contains(rule.type))
      sentences.insert(fmt::format("{} and {} both have a rule `{}`", pack, rule.pack->name, rule.type));
  }
  return sentences;
}

}  // namespace

Inspection inspect(const Shelved& pack, Shelf shelf) {
  shelf.insert(shelf.begin(), pack);
  RuleSources sources{.installed = false, .named = {pack.name}};
  dsl::Diagnostics diagnostics, alone;
  const infer::Knowledge knowledge = compile(sources, shelf, diagnostics);
  sources.standard = false;
  try {
    compile(sources, shelf, alone);
  } catch (const RuleError& error) {
    throw Error(fmt::format("{} uses a standard pack that none of its `needs` lines names:\n{}", pack.name,
                            error.what()));
  }
  std::ranges::move(dsl::lint(*knowledge.book, knowledge.ranking), std::back_inserter(diagnostics));

  std::vector<std::string> failed;
  for (const auto& failure : failures(knowledge, is_users)) failed.push_back(failure.second);
  if (!failed.empty())
    throw Error(fmt::format("{} fails its own examples:\n{}", pack.name, joined(failed, "\n")));

  Inspection inspection{.warnings = published(diagnostics)};
  for (const dsl::Rule& rule : knowledge.book->rules) {
    if (!is_users(rule)) continue;
    ++inspection.rules;
    inspection.examples += rule.syntax->examples.size();
  }
  return inspection;
}

std::vector<std::string> clashes(const infer::Knowledge* before, const infer::Knowledge& after,
                                 const std::vector<Pack>& added) {
  std::vector<std::string> found;
  for (const Pack& pack : added)
    std::ranges::copy(shared_types(*after.book, pack.manifest.name), std::back_inserter(found));
  const auto every_rule = [](const dsl::Rule&) { return true; };
  const Failures now = failures(after, every_rule);
  const Failures earlier = before != nullptr && !now.empty() ? failures(*before, every_rule) : Failures();
  for (const auto& [example, sentence] : now) {
    if (!earlier.contains(example)) found.push_back(sentence);
  }
  return found;
}

}  // namespace swarf::packs
