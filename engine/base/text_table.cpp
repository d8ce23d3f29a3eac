// Lays out cells in aligned columns.
#include <algorithm>
#include <utility>

#include "swarf/text.hpp"

namespace swarf {
namespace {

constexpr std::string_view kGutter = "  ";

/// Breaks at spaces only, so a word that is too long stays whole.
std::vector<std::string> wrap(const std::string& text, std::size_t max_width) {
  if (max_width == 0 || display_width(text) <= max_width) return {text};
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(' ', start), text.size());
    const std::string word = text.substr(start, end - start);
    if (!lines.empty() && display_width(lines.back()) + 1 + display_width(word) <= max_width) {
      lines.back() += ' ' + word;
    } else {
      lines.push_back(word);
    }
    start = end + 1;
  }
  return lines;
}

void append_line(std::string& out, const std::vector<std::string>& cells,
                 const std::vector<TextTable::Column>& columns, const std::vector<std::size_t>& widths) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (widths[i] == 0) continue;
    const std::size_t padding = widths[i] - display_width(cells[i]);
    const bool right = columns[i].align == TextTable::Align::right;
    out.append(right ? padding : 0, ' ').append(cells[i]).append(right ? 0 : padding, ' ').append(kGutter);
  }
  out.erase(out.find_last_not_of(' ') + 1);
  out += '\n';
}

}  // namespace

TextTable::TextTable(std::vector<Column> columns) : columns_(std::move(columns)) {}

void TextTable::add(const std::vector<std::string>& cells) { add_group({cells}); }

void TextTable::add_group(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> next_free(columns_.size(), lines_.size());
  for (const auto& cells : rows) {
    std::size_t first = 0;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (!cells[column].empty()) first = std::max(first, next_free.at(column));
    }
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (cells[column].empty()) continue;
      std::size_t line = first;
      for (std::string& piece : wrap(printable(cells[column]), columns_[column].max_width)) {
        if (line == lines_.size()) lines_.emplace_back(columns_.size());
        lines_[line++][column] = std::move(piece);
      }
      next_free[column] = line;
    }
  }
}

std::string TextTable::str() const {
  std::vector<std::size_t> widths;
  std::vector<std::string> headings, underlines;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    std::size_t width = 0;
    for (const auto& line : lines_) width = std::max(width, display_width(line[i]));
    headings.push_back(printable(columns_[i].heading));
    widths.push_back(width == 0 ? 0 : std::max(width, display_width(headings.back())));
    underlines.emplace_back(widths.back(), '-');
  }
  std::string out;
  if (empty()) return out;
  append_line(out, headings, columns_, widths);
  append_line(out, underlines, columns_, widths);
  for (const auto& line : lines_) append_line(out, line, columns_, widths);
  return out;
}

}  // namespace swarf
