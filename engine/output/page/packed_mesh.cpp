// Packs points, normals and triangles as little-endian arrays in base 64.
#include "output/page/packed_mesh.hpp"

#include <bit>
#include <cmath>

#include "output/page/html.hpp"

namespace swarf::page {
namespace {

void append_word(std::string& bytes, std::uint32_t word) {
  for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
}

/// Single precision is enough only near the body, so points are counted from one that lies on it.
void append_points(std::string& bytes, const std::vector<Vector>& points, const Vector& origin) {
  for (const Vector& point : points) {
    for (const double offset : {point.x - origin.x, point.y - origin.y, point.z - origin.z})
      append_word(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(offset)));
  }
}

void append_normals(std::string& bytes, const std::vector<Vector>& normals) {
  for (const Vector& normal : normals) {
    for (const double part : {normal.x, normal.y, normal.z})
      bytes += static_cast<char>(std::lround(part * INT8_MAX));
  }
}

Vector first_point(const BodyMesh& mesh) {
  for (const FaceMesh& face : mesh.faces) {
    if (!face.points.empty()) return face.points.front();
  }
  return {};
}

void write_faces(JsonWriter& json, const std::vector<FaceMesh>& faces, const Vector& origin) {
  std::string points, normals, triangles;
  std::size_t first = 0;
  json.key("faces").begin_array();
  for (const FaceMesh& face : faces) {
    json.begin_array().integer(face.face).integer(face.points.size()).integer(face.triangles.size()).end();
    append_points(points, face.points, origin);
    append_normals(normals, face.normals);
    for (const auto& triangle : face.triangles) {
      for (const std::uint32_t corner : triangle)
        append_word(triangles, static_cast<std::uint32_t>(first + corner));
    }
    first += face.points.size();
  }
  json.end().key("points").string(base64(points)).key("normals").string(base64(normals));
  json.key("triangles").string(base64(triangles));
}

void write_edges(JsonWriter& json, const std::vector<EdgeLine>& edges, const Vector& origin) {
  std::string points;
  json.key("edges").begin_array();
  for (const EdgeLine& edge : edges) {
    json.begin_array().integer(edge.faces[0]).integer(edge.faces[1]).integer(edge.points.size()).end();
    append_points(points, edge.points, origin);
  }
  json.end().key("edge_points").string(base64(points));
}

}  // namespace

void write_mesh(JsonWriter& json, const BodyMesh& mesh) {
  const Vector origin = first_point(mesh);
  json.begin_object().key("origin").begin_array().number(origin.x).number(origin.y).number(origin.z).end();
  write_faces(json, mesh.faces, origin);
  write_edges(json, mesh.edges, origin);
  json.end();
}

}  // namespace swarf::page
