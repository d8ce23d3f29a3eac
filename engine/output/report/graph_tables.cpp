// The facts of each body's face graph, as tables.
#include "output/report/cells.hpp"
#include "output/report/headings.hpp"
#include "swarf/facts.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

using report::kLeft;
using report::kRight;

using report::face_list;

constexpr std::size_t kListWidth = 36;

std::string titled(const std::string& title, const TextTable& table) {
  return table.empty() ? "" : '\n' + title + '\n' + table.str();
}

std::string blank_table(const PlacedBlank& blank) {
  TextTable table({{"Size"}, {"Centre"}, {"Faces on it", kLeft, kListWidth}});
  table.add({blank.size.str(), report::vector_text(blank.placement.origin, report::kTableDecimals),
             blank.faces.empty() ? "none" : face_list(blank.faces)});
  return titled(blank.given ? "Blank, as given" : "Blank, inferred", table);
}

std::string relation_table(const BodyFacts& body) {
  TextTable table({{"Face", kRight}, {"Meets", kRight}, {"Edge"}, {"Angle", kRight}});
  for (const FaceRelation& each : body.relations)
    table.add({std::to_string(each.first), std::to_string(each.second), each.convexity, decimal(each.angle)});
  return titled("Relations", table);
}

/// Spaced after every few edges, so that a long string wraps.
std::string wrappable(const std::string& primitives) {
  std::vector<std::string> pieces;
  for (std::size_t at = 0; at < primitives.size(); at += kListWidth)
    pieces.push_back(primitives.substr(at, kListWidth));
  return joined(pieces, " ");
}

std::string loop_table(const BodyFacts& body) {
  TextTable table(
      {{"Faces", kLeft, kListWidth}, {"Loop"}, {"Edges", kLeft, kListWidth}, {"Next to", kLeft, kListWidth}});
  for (const GraphFace& face : body.faces) {
    for (const EdgeLoop& loop : face.loops) {
      table.add({&loop == face.loops.data() ? face_list(face.faces) : "", loop.outer ? "outer" : "inner",
                 wrappable(loop.primitives), face_list(loop.faces)});
    }
  }
  return titled("Loops", table);
}

std::string group_table(const BodyFacts& body) {
  TextTable table(
      {{"No.", kRight}, {"Root faces", kLeft, kListWidth}, {"Boundary faces", kLeft, kListWidth}});
  std::size_t number = 0;
  for (const ConcaveGroup& group : body.groups)
    table.add({std::to_string(++number), face_list(group.roots), face_list(group.boundary)});
  return titled("Concave groups", table);
}

std::string base_table(const BodyFacts& body) {
  TextTable table({{"Base", kRight},
                   {"Class"},
                   {"Chain"},
                   {"Walls", kLeft, kListWidth},
                   {"Surrounded by", kLeft, kListWidth}});
  for (const BaseFace& base : body.bases) {
    const std::string face = base.face ? std::to_string(*base.face) : "none";
    for (const FaceChain& chain : base.chains) {
      const bool first = &chain == base.chains.data();
      table.add({first ? face : "", first ? base.perfection : "",
                 (chain.closed ? "closed, " : "open, ") + chain.footing, face_list(chain.walls),
                 first ? face_list(base.surrounding) : ""});
    }
  }
  return titled("Base faces", table);
}

std::string matrix_table(const BodyFacts& body) {
  std::vector<TextTable::Column> columns = {{"Face", kRight}};
  for (const GraphFace& face : body.faces) columns.push_back({std::to_string(face.id), kRight});
  TextTable table(std::move(columns));
  auto face = body.faces.begin();
  for (const std::vector<int>& row : body.matrix()) {
    std::vector<std::string> cells = {std::to_string((face++)->id)};
    for (const int code : row) cells.push_back(std::to_string(code));
    table.add(cells);
  }
  return titled("Relation matrix: 1 convex, -1 concave, 0 flat, 2 not adjacent", table);
}

}  // namespace

std::string to_table(const PartFacts& facts) {
  std::vector<std::string> bodies;
  for (const BodyFacts& body : facts.bodies) {
    bodies.push_back(report::face_tables(facts.report, bodies.size()) +
                     (body.blank ? blank_table(*body.blank) : "") + relation_table(body) + loop_table(body) +
                     group_table(body) + base_table(body));
  }
  return joined(bodies, "\n");
}

std::string to_matrix_table(const PartFacts& facts) {
  std::vector<std::string> bodies;
  for (const BodyFacts& body : facts.bodies)
    bodies.push_back(report::body_heading(facts.report, bodies.size()) + matrix_table(body) +
                     group_table(body));
  return joined(bodies, "\n");
}

}  // namespace swarf
