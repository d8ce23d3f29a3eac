#include "base/diagnostics.hpp"

namespace swarf {
namespace {

std::string rendered(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& each : diagnostics) text += each.rendered;
  if (!text.empty()) text.pop_back();
  return text;
}

}  // namespace

std::vector<Diagnostic> published(const dsl::Diagnostics& diagnostics) {
  std::vector<Diagnostic> result;
  for (const dsl::Diagnostic& each : diagnostics) {
    const dsl::Position place = each.source->position(each.span.begin);
    result.push_back({each.severity == dsl::Severity::error, each.code, each.source->name, place.line,
                      place.column, each.message, each.hint, render(each)});
  }
  return result;
}

RuleError::RuleError(std::vector<Diagnostic> diagnostics)
    : Error(rendered(diagnostics)),
      diagnostics_(std::make_shared<const std::vector<Diagnostic>>(std::move(diagnostics))) {}

}  // namespace swarf
