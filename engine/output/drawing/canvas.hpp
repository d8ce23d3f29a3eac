// Lines, areas and text as SVG, in CSS pixels with y up. It uses no style sheet and no id, so that any
// number of drawings can stand inside one web page.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "output/drawing/geometry.hpp"

namespace swarf::drawing {

constexpr std::string_view kInk = "#1b1f24";

struct Pen {
  std::string_view role;  ///< Its `class`.
  double width = 0;
  std::string_view dashes;
  std::string_view colour = kInk;

  [[nodiscard]] Pen in(std::string_view other) const { return {role, width, dashes, other}; }
};

constexpr double kThick = 1.5, kThin = 0.6;

/// All text is of one size and in a font of fixed pitch, so its room is known without the font.
constexpr double kFontSize = 12;
constexpr double kLineHeight = 18;

double text_width(std::string_view text);

/// `text` on one line, cut to `columns` with an ellipsis.
std::string shortened(std::string_view text, std::size_t columns);

struct Lettering {
  std::string_view role;  ///< Its `class`.
  std::string_view colour = kInk;
  bool bold = false;
  bool upright = false;  ///< Reads from the bottom to the top, to the left of its baseline.
};

class Canvas {
 public:
  void line(const Path& path, const Pen& pen) { lines({path}, pen); }
  void lines(const std::vector<Path>& paths, const Pen& pen);
  void area(const Path& polygon, std::string_view role, std::string_view colour, double opacity = 1);
  /// `start` is where the baseline begins.
  void text(Point start, std::string_view text, const Lettering& lettering);
  /// Adds another canvas as a group, with the top left corner of its contents at `corner`.
  void place(const Canvas& other, Point corner, std::string_view role);

  /// Holds all that has been drawn.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] std::string document(std::string_view title) const;

 private:
  std::string trace(const Path& path);

  std::string elements_;
  Box bounds_;
};

}  // namespace swarf::drawing
