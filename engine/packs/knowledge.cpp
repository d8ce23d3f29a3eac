#include "packs/knowledge.hpp"

#include "base/diagnostics.hpp"
#include "packs/loader.hpp"

namespace swarf::packs {

infer::Knowledge compile(const RuleSources& sources, const Shelf& shelf, dsl::Diagnostics& diagnostics) {
  infer::Knowledge knowledge(load(sources, shelf, diagnostics), diagnostics);
  if (dsl::has_errors(diagnostics)) throw RuleError(published(diagnostics));
  return knowledge;
}

infer::Knowledge compile_shelf(const Shelf& shelf) {
  dsl::Diagnostics diagnostics;
  return compile({}, shelf, diagnostics);
}

std::unique_ptr<infer::Knowledge> try_compiling(const Shelf& shelf) {
  try {
    return std::make_unique<infer::Knowledge>(compile_shelf(shelf));
  } catch (const RuleError&) {
    return nullptr;
  }
}

}  // namespace swarf::packs
