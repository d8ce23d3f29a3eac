// Helpers of the turning tests.
#include "tests/model/turning/drawing.hpp"

#include <fmt/core.h>

#include "step/reader.hpp"

namespace drawing {
namespace {

using namespace swarf::turning;

std::string text_of(Point point) {
  const auto rounded = [](double value) { return std::round(value * 100) / 100 + 0.0; };
  return fmt::format("{:g},{:g}", rounded(point.x), rounded(point.z));
}

const char* sign_of(const Segment& segment) {
  if (segment.curve == CurveKind::spline) return "~";
  if (segment.curve == CurveKind::arc) return segment.clockwise ? "cw" : "ccw";
  return segment.faces.empty() ? ".." : "-";
}

}  // namespace

swarf::brep::Body body_of(const workshop::Solid& solid, workshop::Unit unit) {
  return swarf::step::read(workshop::step_text(solid, unit), "part.step").bodies.at(0);
}

Model model_of(const workshop::Solid& solid, bool flip) { return build_model(body_of(solid), flip); }

workshop::Solid askew(const workshop::Solid& solid) {
  return workshop::moved(workshop::rotated(solid, {1, 2, -0.7}, 131), {40, -75, 12});
}

std::string text_of(const std::vector<Shape>& shapes) {
  constexpr std::array kinds{"external", "through", "front", "back", "void"};
  std::string text;
  for (const Shape& shape : shapes) {
    if (!text.empty()) text += '\n';
    text += fmt::format("{}: {}", kinds.at(static_cast<std::size_t>(shape.kind)),
                        text_of(shape.profile.front().start));
    Point reached = shape.profile.front().start;
    for (const Segment& segment : shape.profile) {
      if (segment.start.x != reached.x || segment.start.z != reached.z) text += " GAP";
      text += fmt::format(" {} {}", sign_of(segment), text_of(segment.end));
      reached = segment.end;
    }
  }
  return text;
}

std::string shapes_of(const workshop::Solid& solid) { return text_of(model_of(solid).shapes); }

}  // namespace drawing
