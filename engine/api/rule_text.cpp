// Finds the text of a loaded rule.
#include "swarf/rule_text.hpp"

#include "dsl/rule_book.hpp"
#include "match/knowledge.hpp"

namespace swarf {
namespace {

/// Where the `///` lines right above `begin` start.
std::size_t description_start(std::string_view text, std::size_t begin) {
  for (;;) {
    const std::size_t line_end = text.substr(0, begin).find_last_not_of(" \t");
    if (line_end == std::string_view::npos || text[line_end] != '\n') return begin;
    const std::size_t above = text.find_first_not_of(" \t", text.substr(0, line_end).rfind('\n') + 1);
    if (!text.substr(above).starts_with("///")) return begin;
    begin = above;
  }
}

}  // namespace

std::optional<WrittenRule> find_rule(const Rules& rules, std::string_view type_or_name) {
  const dsl::Rule* found = nullptr;
  for (const dsl::Rule& rule : rules.knowledge().book->rules) {
    if (rule.type != type_or_name && rule.name != type_or_name) continue;
    if (found == nullptr || rule.pack->tier > found->pack->tier) found = &rule;
  }
  if (found == nullptr) return std::nullopt;
  const dsl::Source& source = found->source();
  const std::size_t begin = description_start(source.text, found->syntax->span.begin);
  return WrittenRule{std::string(found->type), source.name, found->line,
                     source.text.substr(begin, found->syntax->span.end - begin), begin};
}

}  // namespace swarf
