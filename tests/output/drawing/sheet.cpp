// A drawing has one element on each line, and no group inside another.
#include "tests/output/drawing/sheet.hpp"

#include <algorithm>
#include <sstream>

#include "swarf/text.hpp"

namespace sheet {
namespace {

/// Of DejaVu Sans Mono at 12 pixels.
constexpr double kAdvance = 7.225, kAscent = 9.2, kDescent = 2.9;
/// Coordinates are rounded, so leaders that start together may seem to cross by this many square pixels.
constexpr double kTouching = 10;

std::string attribute(const std::string& element, const std::string& name) {
  const std::size_t at = element.find(' ' + name + "=\"");
  if (at == std::string::npos) return "";
  const std::size_t start = at + name.size() + 3;
  return element.substr(start, element.find('"', start) - start);
}

Text read_text(const std::string& element, Spot shift) {
  const std::size_t start = element.find('>') + 1;
  const std::string words = element.substr(start, element.rfind('<') - start);
  auto columns = static_cast<double>(swarf::display_width(words));
  for (std::size_t at = 0; (at = words.find('&', at)) != std::string::npos; ++at)
    columns -= static_cast<double>(words.find(';', at) - at);
  const double x = std::stod(attribute(element, "x")) + shift.x,
               y = std::stod(attribute(element, "y")) + shift.y;
  const std::string role = attribute(element, "class");
  if (attribute(element, "transform").empty())
    return {role, words, {x, y - kAscent}, {x + columns * kAdvance, y + kDescent}};
  return {role, words, {x - kAscent, y - columns * kAdvance}, {x + kDescent, y}};
}

void read_path(const std::string& element, Spot shift, std::vector<Stroke>& strokes) {
  std::istringstream data(attribute(element, "d"));
  Stroke stroke{attribute(element, "class"), attribute(element, "stroke")};
  char command = 0;
  for (Spot to; data >> command >> to.x >> to.y; stroke.from = stroke.to) {
    stroke.to = {to.x + shift.x, to.y + shift.y};
    if (command == 'L' && !stroke.colour.empty()) strokes.push_back(stroke);
  }
}

double side_of(const Stroke& line, Spot spot) {
  return (line.to.x - line.from.x) * (spot.y - line.from.y) -
         (line.to.y - line.from.y) * (spot.x - line.from.x);
}

bool overlap(Spot low, Spot high, const Text& text) {
  return low.x < text.high.x && text.low.x < high.x && low.y < text.high.y && text.low.y < high.y;
}

bool passes_through(const Stroke& line, const Text& text) {
  if (!overlap({std::min(line.from.x, line.to.x), std::min(line.from.y, line.to.y)},
               {std::max(line.from.x, line.to.x), std::max(line.from.y, line.to.y)}, text))
    return false;
  const auto [least, most] =
      std::minmax({side_of(line, text.low), side_of(line, text.high),
                   side_of(line, {text.low.x, text.high.y}), side_of(line, {text.high.x, text.low.y})});
  return least < 0 && most > 0;
}

bool straddles(const Stroke& line, const Stroke& other) {
  const double from = side_of(line, other.from), to = side_of(line, other.to);
  return std::min(from, to) < -kTouching && std::max(from, to) > kTouching;
}

}  // namespace

Sheet::Sheet(const std::string& svg) {
  std::istringstream lines(svg);
  Spot shift;
  for (std::string element; std::getline(lines, element);) {
    if (element.starts_with("<svg")) {
      std::istringstream(attribute(element, "viewBox")) >> low.x >> low.y >> high.x >> high.y;
      high = {low.x + high.x, low.y + high.y};
    }
    if (element.starts_with("<g"))
      std::istringstream(element.substr(element.find('(') + 1)) >> shift.x >> shift.y;
    if (element == "</g>") shift = {};
    if (element.starts_with("<text")) texts.push_back(read_text(element, shift));
    if (element.starts_with("<path")) read_path(element, shift, strokes);
  }
}

std::vector<Stroke> Sheet::strokes_of(const std::string& role) const {
  std::vector<Stroke> found = strokes;
  std::erase_if(found, [&role](const Stroke& stroke) { return stroke.role != role; });
  return found;
}

std::vector<std::string> Sheet::words_of(const std::string& role) const {
  std::vector<std::string> found;
  for (const Text& text : texts) {
    if (text.role == role) found.push_back(text.words);
  }
  return found;
}

bool Sheet::says(const std::string& role, const std::string& words) const {
  return std::ranges::any_of(texts,
                             [&](const Text& text) { return text.role == role && text.words == words; });
}

std::vector<std::string> Sheet::clashes() const {
  std::vector<std::string> found;
  for (auto text = texts.begin(); text != texts.end(); ++text) {
    if (text->low.x < low.x || text->low.y < low.y || text->high.x > high.x || text->high.y > high.y)
      found.push_back(text->words + " is off the paper");
    for (auto other = texts.begin(); other != text; ++other) {
      if (overlap(other->low, other->high, *text)) found.push_back(text->words + " overlaps " + other->words);
    }
    for (const Stroke& stroke : strokes) {
      if (passes_through(stroke, *text)) found.push_back(text->words + " is crossed by " + stroke.role);
    }
  }
  const std::vector<Stroke> leaders = strokes_of("leader");
  for (auto one = leaders.begin(); one != leaders.end(); ++one) {
    for (auto other = leaders.begin(); other != one; ++other) {
      if (straddles(*one, *other) && straddles(*other, *one)) found.emplace_back("two leaders cross");
    }
  }
  return found;
}

}  // namespace sheet
