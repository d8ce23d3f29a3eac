// Draws the profiles of a report's turned bodies.
#include "swarf/drawing.hpp"

#include <algorithm>

#include "swarf/error.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

bool is_turned(const Body& body) {
  return body.axis && std::ranges::any_of(body.shapes, [](const Shape& shape) {
           return shape.kind == "external" && !shape.profile.empty();
         });
}

}  // namespace

bool has_half_section(const Report& report) { return std::ranges::any_of(report.bodies, is_turned); }

std::string to_svg(const Report& report) {
  if (!report.error.empty()) throw Error(report.error);
  if (!has_half_section(report))
    throw Error(report.file + ": no body is turned, so there is no half section to draw; try --format html");
  std::string path;
  double length = 0, radius = 0;
  for (const Shape& shape : std::ranges::find_if(report.bodies, is_turned)->shapes) {
    for (const Segment& segment : shape.profile) {
      path += 'M' + decimal(segment.start.z) + ' ' + decimal(-segment.start.x);
      path += 'L' + decimal(segment.end.z) + ' ' + decimal(-segment.end.x);
      length = std::max(length, segment.start.z);
      radius = std::max(radius, segment.start.x);
    }
  }
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 )" + decimal(-radius) + ' ' + decimal(length) +
         ' ' + decimal(radius) + R"("><path stroke="black" d=")" + path + "\"/></svg>\n";
}

}  // namespace swarf
