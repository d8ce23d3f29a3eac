// Runs the examples of chosen rules and packs.
#include <algorithm>

#include "authoring/examples/examples.hpp"
#include "packs/loader.hpp"
#include "swarf/part.hpp"
#include "swarf/tools.hpp"

namespace swarf {

ExampleRun run_examples(const Rules& rules, const ExampleChoice& choice) {
  const infer::Knowledge& knowledge = rules.knowledge();
  ExampleRun run;
  for (const dsl::Rule& rule : knowledge.book->rules) {
    const dsl::Pack& pack = *rule.pack;
    const bool of_chosen_pack =
        pack.tier == dsl::Tier::user || std::ranges::count(choice.packs, pack.name) > 0;
    if (choice.type.empty() ? !of_chosen_pack : rule.type != choice.type) continue;
    const Watch watch({.cancelled = choice.cancelled}, rule.type);
    for (const dsl::syntax::Example& example : rule.syntax->examples) {
      ExampleResult result{std::string(rule.type), rule.source().name,
                           rule.source().position(example.span.begin).line, example.counter};
      if (example.file && pack.tier == dsl::Tier::standard && !pack.read) {
        run.skipped.push_back(std::move(result));
      } else {
        result.failure = infer::run_example(knowledge, rule, example, packs::example_part, watch);
        run.results.push_back(std::move(result));
      }
    }
  }
  return run;
}

}  // namespace swarf
