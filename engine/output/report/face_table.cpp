// The facts that rules see, as tables: each body's faces, and each profile's segments.
#include <map>

#include "output/report/cells.hpp"
#include "output/report/headings.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

using report::kRight;

std::string face_table(const Body& body) {
  std::map<FaceNumber, std::vector<std::string>> places;
  for (const Shape& shape : body.shapes) {
    for (const Segment& segment : shape.profile) {
      for (const FaceNumber face : segment.faces) places[face].push_back(shape.kind);
    }
  }
  TextTable table({{"Face", kRight}, {"Surface"}, {"Shape"}});
  for (const Face& face : body.faces)
    table.add({std::to_string(face.id), face.surface, joined(places[face.id], " ")});
  return "\nFaces\n" + table.str();
}

std::string profile_table(const Shape& shape) {
  TextTable table({{"No.", kRight},
                   {"Faces", TextTable::Align::left, 24},
                   {"Type"},
                   {"sx", kRight},
                   {"sz", kRight},
                   {"ex", kRight},
                   {"ez", kRight},
                   {"cx", kRight},
                   {"cz", kRight},
                   {"r", kRight}});
  std::size_t number = 0;
  for (const Segment& segment : shape.profile) {
    std::vector<double> values{segment.start.x, segment.start.z, segment.end.x, segment.end.z};
    if (segment.curve == "arc")
      values.insert(values.end(), {segment.centre.x, segment.centre.z, segment.radius});
    std::vector<std::string> cells{std::to_string(++number), report::face_list(segment.faces), segment.type};
    for (const double value : values) cells.push_back(decimal(value, report::kTableDecimals));
    table.add(cells);
  }
  return report::shape_heading(shape) + table.str();
}

}  // namespace

std::string report::face_tables(const Report& report, std::size_t body) {
  std::string out = body_heading(report, body) + face_table(report.bodies[body]);
  for (const Shape& shape : report.bodies[body].shapes) out += profile_table(shape);
  return out;
}

}  // namespace swarf
