#include "dsl/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace swarf::dsl {
namespace {

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80U; }

std::size_t characters(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::size_t line_start(std::string_view text, std::size_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

/// Edits from one word to the other, ignoring case; swapping two neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); };
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& best = table[i][j] = std::max(i, j);
      if (i == 0 || j == 0) continue;
      best = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                       table[i - 1][j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
        best = std::min(best, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table[a.size()][b.size()];
}

}  // namespace

Position Source::position(std::uint32_t offset) const {
  const std::string_view before = std::string_view(text).substr(0, offset);
  return {static_cast<int>(std::ranges::count(before, '\n')) + 1,
          static_cast<int>(characters(before.substr(line_start(before, before.size())))) + 1};
}

std::string Source::place(Span span) const {
  const Position start = position(span.begin);
  return fmt::format("{}:{}:{}", name, start.line, start.column);
}

std::string render(const Diagnostic& diagnostic) {
  constexpr std::size_t context = 200;  // Bytes shown on each side of the fault, on a very long line.
  const std::string_view text = diagnostic.source->text;
  const std::size_t begin = std::min<std::size_t>(diagnostic.span.begin, text.size());
  std::size_t first = std::max(line_start(text, begin), begin - std::min(begin, context));
  std::size_t last = std::min({text.find_first_of("\r\n", begin), text.size(), begin + context});
  while (first < begin && !starts_character(text[first])) ++first;
  while (last < text.size() && !starts_character(text[last])) ++last;

  std::string line(text.substr(first, last - first));
  std::ranges::replace_if(
      line, [](unsigned char byte) { return byte < ' '; }, ' ');
  const std::size_t marked =
      characters(text.substr(begin, std::min<std::size_t>(diagnostic.span.end, last) - begin));
  const std::string number = std::to_string(diagnostic.source->position(diagnostic.span.begin).line);
  const std::string margin(number.size(), ' ');
  std::string result = fmt::format(
      "{}: {}: {} [{}]\n {} | {}\n {} | {}{}\n", diagnostic.source->place(diagnostic.span),
      diagnostic.severity == Severity::error ? "error" : "warning", diagnostic.message, diagnostic.code,
      number, line, margin, std::string(characters(text.substr(first, begin - first)), ' '),
      std::string(std::max<std::size_t>(marked, 1), '^'));
  if (!diagnostic.hint.empty()) result += fmt::format(" {} = {}\n", margin, diagnostic.hint);
  return result;
}

bool has_errors(const Diagnostics& diagnostics) {
  return std::ranges::any_of(diagnostics,
                             [](const Diagnostic& each) { return each.severity == Severity::error; });
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates) {
  constexpr std::size_t longest = 100;  // Comparing two words takes the product of their sizes.
  if (word.size() > longest) return "";
  std::string_view best;
  std::size_t least = std::min<std::size_t>(word.size() / 3, 3) + 1 + (word.size() < 3 ? 1 : 0);
  for (const std::string_view candidate : candidates) {
    const std::size_t apart =
        std::max(word.size(), candidate.size()) - std::min(word.size(), candidate.size());
    if (apart >= least || candidate == word) continue;
    if (const std::size_t edits = edit_distance(word, candidate); edits < least) {
      least = edits;
      best = candidate;
    }
  }
  return best.empty() ? "" : fmt::format("did you mean `{}`?", best);
}

}  // namespace swarf::dsl
