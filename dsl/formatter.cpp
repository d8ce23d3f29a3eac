// The formatter works on lines of tokens, so it keeps comments and line breaks, and a new kind of statement
// needs nothing here. Each line is indented and cut into cells; neighbouring lines of one kind then share
// their columns. The result is read again, and refused unless it has the same tokens and still parses.
#include "dsl/formatter.hpp"

#include <algorithm>
#include <span>

#include "dsl/parser.hpp"
#include "dsl/tokens.hpp"

namespace swarf::dsl {
namespace {

constexpr std::size_t indent_step = 2;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

using Tokens = std::span<const Token>;

bool among(const Token& token, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, token.text) > 0;
}

/// The word that says what a line outside a rule is.
const Token& keyword_of(Tokens tokens) {
  return tokens[tokens.size() > 1 && tokens[0].text == "override" ? 1 : 0];
}

bool is_operator(const Token& token) {
  return among(token, {"=", "<", ">", "<=", ">=", "!=", "+", "*", "/", "|"});
}

/// Whether a value must follow.
bool wants_value(const Token& token) {
  return is_operator(token) || among(token, {"-", ",", ":", "(", "[", "and", "or", "not", "if", "then",
                                             "else", "in", "where", "priority", "cw", "ccw"});
}

/// `a-b` and `a - b` are; `a -b` stays as it is.
bool is_subtraction(Tokens tokens, std::size_t i) {
  return tokens[i].text == "-" && i > 0 && !wants_value(tokens[i - 1]) &&
         (!tokens[i].spaced || i + 1 == tokens.size() || tokens[i + 1].spaced);
}

bool space_before(Tokens tokens, std::size_t i) {
  const Token& left = tokens[i - 1];
  const Token& right = tokens[i];
  if (among(left, {"(", "["}) || among(right, {")", "]", ",", ":", ";"})) return false;
  if (is_operator(left) || is_operator(right) || is_subtraction(tokens, i) || is_subtraction(tokens, i - 1))
    return true;
  if (among(left, {",", ":", ";", "{"}) || among(right, {"{", "}"})) return true;
  if (left.text == ")" && (right.text == "(" || right.kind == Token::Kind::word)) return true;
  return right.spaced || (left.kind == Token::Kind::word && right.kind == Token::Kind::text);
}

int bracket_change(const Token& token) {
  return among(token, {"(", "["}) ? 1 : among(token, {")", "]"}) ? -1 : 0;
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

/// Neighbouring lines of one kind share their columns. An `aside`, which is a comment or the rest of a
/// statement, does not part them. A `manifest` line holds no expression: `-` in a pack's name is no minus.
enum class LineKind : std::uint8_t { blank, aside, plain, manifest, heading, let, parameter, row };

struct Line {
  LineKind kind = LineKind::blank;
  std::size_t indent = 0;
  std::vector<std::string> cells;
  std::string_view comment;
};

std::vector<std::string> cells_of(Tokens tokens, LineKind kind) {
  std::vector<std::string> cells{std::string(tokens.front().text)};
  int brackets = 0;
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    brackets += bracket_change(tokens[i - 1]);
    const bool assigns = tokens[i].text == "=" && cells.size() == 1;
    if ((kind == LineKind::heading && i == 1) ||
        ((kind == LineKind::let || kind == LineKind::parameter) && assigns) ||
        (kind == LineKind::row && brackets == 0 && tokens[i - 1].text == ",")) {
      cells.emplace_back();
    } else if (kind == LineKind::manifest ? tokens[i].spaced : space_before(tokens, i)) {
      cells.back() += ' ';
    }
    cells.back() += tokens[i].text;
  }
  return cells;
}

/// Follows braces and brackets from line to line.
class LineReader {
 public:
  Line read(const TokenLine& written) {
    if (written.blank()) return {};
    const Tokens tokens = written.tokens;
    Line line{LineKind::aside, indent_step * depth_, {}, written.comment};
    if (tokens.empty()) {
      if (unfinished_ || brackets_ > 0) line.indent = hanging_indent(written);
      return line;
    }
    if (continues(tokens)) {
      if (!among(tokens[0], {")", "]"})) line.indent = hanging_indent(written);
    } else {
      statement_indent_ = written.indent;
      if (depth_ == 0 && tokens[0].text != "{") in_table_ = keyword_of(tokens).text == "table";
      if (depth_ > 0 && tokens[0].text == "}") line.indent -= indent_step;
      statement_place_ = line.indent;
      line.kind = kind_of(tokens);
    }
    line.cells = cells_of(tokens, line.kind);
    follow(tokens);
    unfinished_ = line.kind != LineKind::manifest && wants_value(tokens.back());
    return line;
  }

 private:
  /// The rest of a statement stays where its author put it, but at least one step in.
  [[nodiscard]] std::size_t hanging_indent(const TokenLine& written) const {
    return statement_place_ + std::max(written.indent, statement_indent_ + indent_step) - statement_indent_;
  }

  [[nodiscard]] bool continues(Tokens tokens) const {
    if (unfinished_ || brackets_ > 0 || among(tokens[0], {"and", "or", "then", "else", "gives", ","}))
      return true;
    const bool stroke = among(tokens[0], {"(", "cw", "ccw", "spline", "to"});
    return stroke && !in_table_ && (tokens.size() == 1 || tokens[1].text != "=");
  }

  [[nodiscard]] LineKind kind_of(Tokens tokens) const {
    if (among(tokens[0], {"{", "}"}) || tokens.back().text == "{") return LineKind::plain;
    if (depth_ == 0) {
      const bool code = std::ranges::any_of(tokens, [](const Token& each) {
        return among(each, {"(", "{"});
      });
      return code || among(keyword_of(tokens), {"let", "predicate"}) ? LineKind::plain : LineKind::manifest;
    }
    if (in_table_) return LineKind::row;
    if (tokens.size() > 1 && tokens[1].text == "=") return LineKind::parameter;
    if (tokens[0].text == "let") return LineKind::let;
    const bool plain = among(tokens[0], {"where", "example", "counterexample"}) ||
                       (tokens.size() > 1 && tokens[1].kind == Token::Kind::sign && !tokens[1].spaced);
    return plain ? LineKind::plain : LineKind::heading;
  }

  void follow(Tokens tokens) {
    for (const Token& token : tokens) {
      brackets_ += bracket_change(token);
      if (token.text == "{") ++depth_;
      if (token.text == "}" && depth_ > 0) --depth_;
    }
  }

  std::size_t depth_ = 0;
  /// The statement's first line as written, and as laid out. A brace on it puts the next line at another
  /// depth.
  std::size_t statement_indent_ = 0, statement_place_ = 0;
  int brackets_ = 0;
  bool in_table_ = false, unfinished_ = false;
};

/// Keeps one blank line of several, and none at either end of the file or of a block.
std::vector<Line> read_lines(const std::vector<TokenLine>& written) {
  std::vector<Line> lines;
  LineReader reader;
  bool gap = false, opened = true;
  for (const TokenLine& each : written) {
    if (each.blank()) {
      gap = true;
      continue;
    }
    if (gap && !opened && (each.tokens.empty() || each.tokens.front().text != "}")) lines.emplace_back();
    lines.push_back(reader.read(each));
    gap = false;
    opened = !each.tokens.empty() && each.tokens.back().text == "{";
  }
  return lines;
}

/// Pads every cell but a line's last to the width of its column.
void align(std::span<Line> lines) {
  std::vector<std::size_t> widths;
  for (const Line& line : lines) {
    widths.resize(std::max(widths.size(), line.cells.size()));
    for (std::size_t i = 0; i + 1 < line.cells.size(); ++i)
      widths[i] = std::max(widths[i], width_of(line.cells[i]));
  }
  for (Line& line : lines) {
    for (std::size_t i = 0; i + 1 < line.cells.size(); ++i)
      line.cells[i].append(widths[i] + 1 - width_of(line.cells[i]), ' ');
  }
}

/// Aligns each stretch of lines that `joins` its first.
template <class Joins>
void align_stretches(std::vector<Line>& lines, Joins joins) {
  for (auto first = lines.begin(); first != lines.end();) {
    const auto end =
        std::find_if(first + 1, lines.end(), [&](const Line& line) { return !joins(*first, line); });
    align({first, end});
    first = end;
  }
}

std::string joined_cells(const Line& line) {
  std::string text;
  for (const std::string& cell : line.cells) text += cell;
  return text;
}

std::string laid_out(const std::vector<TokenLine>& written, std::string_view line_break) {
  std::vector<Line> lines = read_lines(written);
  align_stretches(lines,
                  [](const Line& a, const Line& b) { return b.kind == a.kind || b.kind == LineKind::aside; });
  for (Line& line : lines) {
    const bool trailing = !line.cells.empty() && !line.comment.empty();
    line.cells = {std::string(line.indent, ' ') + joined_cells(line)};
    (trailing ? line.cells.emplace_back() : line.cells.back()) += line.comment;
  }
  align_stretches(lines, [](const Line& a, const Line& b) { return a.cells.size() == b.cells.size(); });
  std::string text;
  for (const Line& line : lines) (text += joined_cells(line)) += line_break;
  return text;
}

bool same_tokens(std::vector<TokenLine> a, std::vector<TokenLine> b) {
  for (auto* lines : {&a, &b}) std::erase_if(*lines, [](const TokenLine& line) { return line.blank(); });
  return a == b;
}

bool parses(const SourcePtr& source, Diagnostics& diagnostics) {
  parse(source, diagnostics);
  return !has_errors(diagnostics);
}

}  // namespace

std::optional<std::string> format(const SourcePtr& source, Diagnostics& diagnostics) {
  if (!parses(source, diagnostics)) return std::nullopt;
  std::string_view text = source->text;
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  const bool windows = text.substr(0, text.find('\n')).ends_with('\r');
  const std::vector<TokenLine> written = tokenize(text);
  const auto result =
      std::make_shared<const Source>(Source{source->name, laid_out(written, windows ? "\r\n" : "\n")});
  Diagnostics unheard;
  if (same_tokens(written, tokenize(result->text)) && parses(result, unheard)) return result->text;
  diagnostics.push_back({Severity::error,
                         "cannot-format",
                         source,
                         {},
                         "formatting would change the meaning of this file, so it is left as it is"});
  return std::nullopt;
}

}  // namespace swarf::dsl
