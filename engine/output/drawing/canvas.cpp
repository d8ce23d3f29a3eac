// Lines, areas and text as SVG.
#include "output/drawing/canvas.hpp"

#include <fmt/core.h>

#include "output/report/markup.hpp"
#include "swarf/text.hpp"

namespace swarf::drawing {
namespace {

/// Of the font's size. The common fonts of fixed pitch advance by 0.55 to 0.602.
constexpr double kAdvance = 0.61, kAscent = 0.8, kDescent = 0.25;
constexpr double kPaperMargin = 8;

std::string number(double value) { return decimal(value, 2); }
std::string coordinates(Point point) { return number(point.x) + ' ' + number(-point.y); }

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace

double text_width(std::string_view text) {
  return static_cast<double>(display_width(printable(text))) * kAdvance * kFontSize;
}

std::string shortened(std::string_view text, std::size_t columns) {
  std::string whole = printable(text);
  if (display_width(whole) <= columns) return whole;
  std::size_t end = 0;
  for (std::size_t next = 1, width = 0; next < whole.size(); ++next) {
    if (continues_character(whole[next])) continue;
    width += display_width(std::string_view(whole).substr(end, next - end));
    if (width >= columns) break;
    end = next;
  }
  return whole.substr(0, end) + "…";
}

std::string Canvas::trace(const Path& path) {
  bounds_.add(path);
  std::string data;
  for (const Point point : path) data += (data.empty() ? 'M' : 'L') + coordinates(point);
  return data;
}

void Canvas::lines(const std::vector<Path>& paths, const Pen& pen) {
  std::string data;
  for (const Path& path : paths) {
    if (path.size() > 1) data += trace(path);
  }
  if (data.empty()) return;
  const std::string dashes = pen.dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", pen.dashes);
  elements_ += fmt::format("<path class=\"{}\" stroke=\"{}\" stroke-width=\"{}\"{} d=\"{}\"/>\n", pen.role,
                           pen.colour, number(pen.width), dashes, data);
}

void Canvas::area(const Path& polygon, std::string_view role, std::string_view colour, double opacity) {
  if (polygon.empty()) return;
  const std::string tint = opacity < 1 ? fmt::format(R"( fill-opacity="{}")", number(opacity)) : "";
  elements_ +=
      fmt::format("<path class=\"{}\" fill=\"{}\"{} d=\"{}Z\"/>\n", role, colour, tint, trace(polygon));
}

void Canvas::text(Point start, std::string_view text, const Lettering& lettering) {
  const Point along = lettering.upright ? Point{0, 1} : Point{1, 0};
  const Point up{-along.y, along.x};
  bounds_.add(start - kDescent * kFontSize * up);
  bounds_.add(start + text_width(text) * along + kAscent * kFontSize * up);
  const std::string turn =
      lettering.upright ? fmt::format(" transform=\"rotate(-90 {})\"", coordinates(start)) : "";
  elements_ += fmt::format("<text class=\"{}\" x=\"{}\" y=\"{}\" fill=\"{}\"{}{}>{}</text>\n", lettering.role,
                           number(start.x), number(-start.y), lettering.colour,
                           lettering.bold ? R"( font-weight="bold")" : "", turn, report::escaped(text));
}

void Canvas::place(const Canvas& other, Point corner, std::string_view role) {
  if (other.bounds_.empty()) return;
  bounds_.add({corner, corner + Point{other.bounds_.width(), -other.bounds_.height()}});
  const Point shift = corner - Point{other.bounds_.left, other.bounds_.top};
  elements_ += fmt::format("<g class=\"{}\" transform=\"translate({})\">\n{}</g>\n", role, coordinates(shift),
                           other.elements_);
}

std::string Canvas::document(std::string_view title) const {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{2}\" height=\"{3}\" viewBox=\"{0} {1} {2} {3}\" "
      "fill=\"none\" stroke-linejoin=\"round\" font-size=\"{4}\" "
      "font-family=\"'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace\">\n"
      "<title>{5}</title>\n"
      "<rect x=\"{0}\" y=\"{1}\" width=\"{2}\" height=\"{3}\" fill=\"white\"/>\n{6}</svg>\n",
      number(bounds_.left - kPaperMargin), number(-bounds_.top - kPaperMargin),
      number(std::ceil(bounds_.width() + 2 * kPaperMargin)),
      number(std::ceil(bounds_.height() + 2 * kPaperMargin)), number(kFontSize), report::escaped(title),
      elements_);
}

}  // namespace swarf::drawing
