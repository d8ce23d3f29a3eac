// The facts of the face graph, on parts whose answers can be read off a sketch.
#include "swarf/facts.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <set>

#include "model/graph/loop_pattern.hpp"
#include "swarf/swarf.hpp"
#include "tests/support/program.hpp"
#include "tests/workshop/workshop.hpp"

using namespace workshop;
using swarf::BlankSize;
using swarf::BodyFacts;
using swarf::Part;
using swarf::graph::loop_matches;
using swarf::testing::Sandbox;

namespace {

using Texts = std::multiset<std::string>;

Solid block() { return box({0, 0, 0}, {60, 40, 20}); }
Solid pocketed() { return cut(block(), box({10, 10, 12}, {50, 30, 21})); }
Solid drilled() { return cut(block(), cylinder({20, 20, -1}, {20, 20, 21}, 4)); }
Solid tumbled(const Solid& solid) { return moved(rotated(solid, {1, 2, 3}, 137), {5, -70, 11}); }
Part part_of(const Solid& solid) { return Part::parse(step_text(solid), "part.step"); }

BodyFacts facts(const Solid& solid, const std::string& blank = "") {
  swarf::Options options;
  if (!blank.empty()) options.blank = BlankSize::parse(blank);
  return facts_of(part_of(solid), options).bodies.at(0);
}

swarf::PlacedBlank blank_of(const Solid& solid, const std::string& size = "") {
  return facts(solid, size).blank.value_or(swarf::PlacedBlank{});
}

std::ptrdiff_t edges(const BodyFacts& body, const std::string& convexity) {
  return std::ranges::count(body.relations, convexity, &swarf::FaceRelation::convexity);
}

Texts loops(const Solid& solid, bool outer) {
  Texts found;
  for (const swarf::GraphFace& face : facts(solid).faces) {
    for (const swarf::EdgeLoop& loop : face.loops) {
      if (loop.outer == outer) found.insert(loop.primitives);
    }
  }
  return found;
}

Texts classes(const Solid& solid) {
  Texts found;
  for (const swarf::BaseFace& base : facts(solid).bases) {
    if (base.face) found.insert(base.perfection);
  }
  return found;
}

/// How many faces of these types meet a condition.
std::size_t count_faces(const Solid& solid, const std::string& types, const std::string& condition) {
  const std::string rule = "feature found {\non graph\nf " + types + "\nwhere " + condition + "\n}\n";
  const swarf::Rules rules({.standard = false, .texts = {{"test.rules", rule}}});
  return recognize(rules, part_of(solid)).bodies.at(0).features.size();
}

bool has(const std::string& text, const std::string& piece) { return text.find(piece) != std::string::npos; }

/// The same file without the first face of its shell, as a solid or as a surface model.
std::string opened(const Solid& solid, bool surface_model) {
  std::string text = step_text(solid);
  const std::size_t first = text.find('#', text.find("CLOSED_SHELL("));
  text.erase(first, text.find('#', first + 1) - first);
  if (!surface_model) return text;
  const std::size_t from = text.find("MANIFOLD_SOLID_BREP(");
  const std::size_t shell = text.find('#', from);
  const std::size_t end = text.find(')', shell);
  return text.replace(from, end - from,
                      "SHELL_BASED_SURFACE_MODEL('',(" + text.substr(shell, end - shell) + ")");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(graph_facts)

BOOST_AUTO_TEST_CASE(a_pocket_has_eight_concave_relations_in_any_pose) {
  const BodyFacts body = facts(tumbled(pocketed()));
  BOOST_TEST(edges(body, "convex") == 16);
  BOOST_TEST(edges(body, "concave") == 8);
  for (const swarf::FaceRelation& each : body.relations)
    BOOST_TEST(std::abs(each.angle - (each.convexity == "convex" ? 90 : 270)) < 1e-6);
  BOOST_REQUIRE(body.groups.size() == 1U);
  BOOST_TEST(body.groups[0].roots.size() == 5U);
  BOOST_TEST(body.groups[0].boundary.size() == 1U);
}

BOOST_AUTO_TEST_CASE(fillets_meet_their_neighbours_smoothly) {
  const BodyFacts body = facts(fillet(pocketed(), {{30, 10, 12}, {0, 0, 10}}, 2));
  BOOST_TEST(edges(body, "smooth-concave") == 2);
  BOOST_TEST(edges(body, "smooth-convex") == 2);
}

BOOST_AUTO_TEST_CASE(a_hole_in_halves_is_one_concave_face_of_the_matrix) {
  std::multiset<int> codes;
  for (const std::vector<int>& row : facts(in_halves(drilled())).matrix())
    codes.insert(row.begin(), row.end());
  BOOST_TEST(codes.size() == 49U);
  BOOST_TEST(codes.count(-1) == 1U);
  BOOST_TEST(codes.count(0) == 6U);
  BOOST_TEST(codes.count(1) == 2U * (12 + 2));
  BOOST_TEST(codes.count(2) == 2U * (3 + 4));
}

BOOST_AUTO_TEST_CASE(loops_read_the_same_in_any_pose_and_without_seams) {
  BOOST_TEST((loops(in_halves(drilled()), false) == Texts{"C~", "C~"}));
  BOOST_TEST(loops(in_halves(drilled()), true).count("C~") == 2U);
  BOOST_TEST((loops(tumbled(pocketed()), false) == Texts{"L+L+L+L+"}));
  const Solid stepped = cut(block(), box({40, -1, 10}, {61, 41, 21}));
  BOOST_TEST(loops(tumbled(stepped), true).count("L+L+L+L+L+L-") == 2U);
  const Solid scooped = cut(block(), cylinder({0, 0, -1}, {0, 0, 21}, 10));
  BOOST_TEST(loops(tumbled(scooped), true).count("L+L+L+L+a+") == 2U);
  const Solid obround = extrude({{20, 15, {{15, 20}}}, {40, 15}, {40, 25, {{45, 20}}}, {20, 25}}, -1, 21);
  BOOST_TEST((loops(tumbled(cut(block(), obround)), false) == Texts{"A~L~A~L~", "A~L~A~L~"}));
}

BOOST_AUTO_TEST_CASE(a_pattern_matches_from_any_edge_and_either_way_round) {
  BOOST_TEST(loop_matches("A~L~A~L~", "L A L A"));
  BOOST_TEST(loop_matches("A~L~A~L~", "(L~ A~)*"));
  BOOST_TEST(loop_matches("A<E+L-", "E< A- L+"));
  BOOST_TEST(loop_matches("L+L+L+L+L+L-", ".- .*"));
  BOOST_TEST(loop_matches("L<L<L<", "C | L L L L?"));
  BOOST_TEST(!loop_matches("L+L+L+L+", "L L L"));
  BOOST_TEST(!loop_matches("L+L+L<L<", "L+*"));
  for (const char* faulty : {"", "LX", "(L", "L)", "*", "()"})
    BOOST_CHECK_THROW(loop_matches("C~", faulty), swarf::Error);
}

BOOST_AUTO_TEST_CASE(base_faces_are_perfect_complex_or_imperfect) {
  BOOST_TEST((classes(pocketed()) == Texts{"perfect"}));
  BOOST_TEST(facts(pocketed()).bases.at(0).chains.at(0).closed);
  BOOST_TEST((classes(cut(block(), box({20, -1, 10}, {30, 41, 21}))) == Texts{"perfect"}));
  BOOST_TEST((classes(fuse(pocketed(), box({25, 15, 12}, {35, 25, 20}))) == Texts{"complex"}));
  BOOST_TEST((classes(cut(pocketed(), box({25, 15, 6}, {35, 25, 13}))) == Texts{"imperfect", "imperfect"}));
}

BOOST_AUTO_TEST_CASE(rules_see_loops_groups_bases_and_the_blank) {
  const Solid part = tumbled(pocketed());
  BOOST_TEST(count_faces(part, "plane", "any(l in inner_loops(f): matches(l, \"L+*\"))") == 1U);
  BOOST_TEST(count_faces(part, "plane", "outer_loop(f) = \"L+L+L+L+\"") == 11U);
  BOOST_TEST(count_faces(part, "plane", "any(l in inner_loop_faces(f): count(l) = 4)") == 1U);
  BOOST_TEST(count_faces(part, "plane", "count(root_faces(f)) = 5 and count(boundary_faces(f)) = 1") == 5U);
  BOOST_TEST(
      count_faces(part, "plane", "perfect(f) and all(w in outer_loop_faces(f): relation(f, w) = -1)") == 1U);
  BOOST_TEST(count_faces(part, "plane", "complex(f) or imperfect(f) or blank_is_bar") == 0U);
  BOOST_TEST(count_faces(part, "plane", "stock(f) and count(blank_faces) = 6") == 6U);
}

BOOST_AUTO_TEST_CASE(a_given_blank_keeps_the_sizes_that_are_the_parts_own) {
  const Solid part = tumbled(pocketed());
  BOOST_TEST(blank_of(part, "block:20x60x40").faces.size() == 6U);
  BOOST_TEST(blank_of(part, "block:60x40x70").faces.size() == 4U);
  BOOST_TEST(blank_of(part, "bar:45x60").faces.size() == 2U);
  const Solid pin = tumbled(cylinder({0, 0, 0}, {0, 0, 50}, 10));
  BOOST_TEST(blank_of(pin).size.str() == "bar:20x50");
  BOOST_TEST(blank_of(pin, "bar:20x54").faces.size() == 1U);
  BOOST_CHECK_EXCEPTION(blank_of(pin, "bar:19x50"), swarf::Error, [](const swarf::Error& error) {
    return has(error.what(), "part.step") && has(error.what(), "it needs bar:20x50");
  });
  for (const char* faulty :
       {"", "bar:", "bar:1x2x3", "block:1x2", "bar:0x5", "bar:nanx5", "bar:2mmx5", "rod:1x2"})
    BOOST_CHECK_THROW(BlankSize::parse(faulty), swarf::Error);
}

BOOST_AUTO_TEST_CASE(an_open_shell_gives_its_hole_and_a_warning) {
  const swarf::Rules rules;
  for (const bool surface_model : {false, true}) {
    const swarf::Report report = recognize(rules, Part::parse(opened(drilled(), surface_model), "open.step"));
    BOOST_TEST(report.warnings.at(0).starts_with("the shell is open at faces #"));
    const swarf::Body& body = report.bodies.at(0);
    BOOST_TEST(body.kind == (surface_model ? "sheet" : "milled"));
    BOOST_TEST(std::ranges::count(body.features, "hole", &swarf::Feature::family) == 1);
    BOOST_TEST(std::ranges::count(body.faces, "stock", &swarf::Face::role) == 5);
  }
}

BOOST_AUTO_TEST_CASE(the_program_and_the_shell_show_the_facts) {
  const Sandbox box;
  box.write("part.step", step_text(pocketed()));
  const std::string table = box.swarf({"faces", "part.step"}).out;
  for (const char* title : {"Blank, inferred", "Relations", "Loops", "Concave groups", "Base faces"})
    BOOST_TEST(has(table, title));
  BOOST_TEST(has(box.swarf({"faces", "part.step", "--matrix", "--format", "json"}).out, "\"matrix\""));
  BOOST_TEST(box.swarf({"recognize", "part.step", "--blank", "block:60x40x19"}).status == 1);
  BOOST_TEST(box.swarf({"recognize", "part.step", "--blank", "block:60"}).status == 2);
  const std::string shell = box.swarf({"repl", "part.step"}, "blank block:60x40x24\nfaces --matrix\n").out;
  BOOST_TEST(has(shell, "with 4 faces on it"));
  BOOST_TEST(has(shell, "Relation matrix"));
}

BOOST_AUTO_TEST_SUITE_END()
