// From millimetres to the paper: a standard scale, and breaks that shorten a long plain stretch.
#pragma once

#include <string>
#include <vector>

#include "output/drawing/section.hpp"

namespace swarf::drawing {

class Projection {
 public:
  /// Chooses the largest standard scale at which the section fits a sheet.
  explicit Projection(const Section& section);

  [[nodiscard]] Point operator()(Point point) const;
  [[nodiscard]] Section operator()(Section section) const;

  /// Where the breaks are, on the paper.
  [[nodiscard]] std::vector<double> breaks() const;
  /// "2:1". It holds when the drawing is printed at its own size.
  [[nodiscard]] std::string scale() const;

 private:
  std::vector<Span> omitted_;  ///< Along the axis, in order.
  double scale_ = 1;
};

}  // namespace swarf::drawing
