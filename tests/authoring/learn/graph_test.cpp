// Graph and composite rules on the workbench: learning, explaining, checking, and the step budget.
#include <boost/test/unit_test.hpp>

#include "swarf/explain.hpp"
#include "swarf/tools.hpp"
#include "tests/authoring/learn/shafts.hpp"
#include "tests/support/program.hpp"

using namespace workshop;
using shafts::contains;
using shafts::found;
using shafts::no_rules;
using swarf::testing::Sandbox;

namespace {

Solid block() { return box({0, 0, 0}, {100, 80, 40}); }
Solid tumbled(const Solid& solid) { return moved(rotated(solid, {1, 2, 3}, 67), {-30, 12, 250}); }
swarf::Part part_of(const Solid& solid) { return swarf::Part::parse(step_text(solid), "part.step"); }

Solid pocket(double length, double width, double depth) {
  return cut(block(), box({20, 20, 40 - depth}, {20 + length, 20 + width, 50}));
}

Solid rounded_pocket(double length, double width, double radius) {
  return fillet(pocket(length, width, 10),
                {{20, 20, 35}, {20 + length, 20, 35}, {20, 20 + width, 35}, {20 + length, 20 + width, 35}},
                radius);
}

/// A slot in the floor of a slot.
Solid stepped_slot(double outer, double inner) {
  return cut(block(), {box({50 - outer / 2, -1, 30}, {50 + outer / 2, 81, 50}),
                       box({50 - inner / 2, -1, 22}, {50 + inner / 2, 81, 50})});
}

std::string learned_from(const Solid& solid) {
  return swarf::learn_rule(no_rules, {"mine.rules", ""}, {part_of(solid)}, "Mine").file;
}

swarf::Rules rules_of(const std::string& text) {
  return swarf::Rules({.standard = false, .texts = {{"mine.rules", text}}});
}

swarf::Feature only(const std::vector<swarf::Feature>& features) {
  BOOST_REQUIRE_EQUAL(features.size(), 1U);
  return features.front();
}

void check_size(const swarf::Feature& feature, const std::string& name, double drawn) {
  BOOST_CHECK_CLOSE(feature.number(name).value_or(0), drawn, 0.01);
}

std::string rule(const std::string& type, const std::string& lines, const std::string& on = "graph") {
  return "feature " + type + " \"Name\" {\non " + on + "\n" + lines + "\n}\n";
}

std::string pocket_rule(const std::string& type, const std::string& lines = "") {
  return rule(type, "floor plane\nwalls closed chain of 4 plane on floor\n" + lines);
}

std::string codes(const std::string& text) {
  std::string all;
  for (const auto& each : swarf::check_sources({.texts = {{"mine.rules", text}}})) all += each.code;
  return all;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_rule_learned_from_one_pocket_finds_it_at_another_size_and_in_another_pose) {
  const swarf::Feature feature =
      only(found(learned_from(pocket(30, 20, 10)), part_of(tumbled(pocket(12, 45, 27)))));
  BOOST_TEST(feature.faces.size() == 5U);
  check_size(feature, "width", 12);
  check_size(feature, "length", 45);
  check_size(feature, "depth", 27);
}

BOOST_AUTO_TEST_CASE(a_learned_pocket_is_no_slot_passage_or_other_pocket) {
  const std::string text = learned_from(pocket(30, 20, 10));
  for (const Solid& other : {pocket(90, 20, 10), pocket(30, 20, 45), rounded_pocket(30, 20, 4),
                             cut(block(), extrude({{20, 20}, {60, 20}, {50, 50}, {30, 50}}, 30, 50))})
    BOOST_TEST(found(text, part_of(other)).empty());
}

BOOST_AUTO_TEST_CASE(a_learned_pocket_is_found_and_explained_where_a_slot_splits_it) {
  const std::string text = learned_from(pocket(30, 20, 10));
  const swarf::Part part = part_of(cut(pocket(50, 30, 10), box({40, -1, 20}, {48, 81, 50})));
  const swarf::Feature feature = only(found(text, part));
  check_size(feature, "length", 50);
  const std::string said =
      to_text(explain(swarf::Rules({.texts = {{"mine.rules", text}}}), part, feature.faces.front()));
  BOOST_TEST(contains(said, "are rejoined as one"), said);
  BOOST_TEST(contains(said, "These features cut into each other"), said);
}

BOOST_AUTO_TEST_CASE(a_learned_pocket_with_round_corners_reports_their_radius) {
  const swarf::Feature feature =
      only(found(learned_from(rounded_pocket(30, 20, 4)), part_of(tumbled(rounded_pocket(25, 40, 6)))));
  check_size(feature, "radius", 6);
  check_size(feature, "width", 25);
}

BOOST_AUTO_TEST_CASE(a_pocket_with_an_outside_corner_is_learned) {
  const auto ell = [](double arm) { return cut(pocket(arm, 10, 8), box({20, 20, 32}, {30, 60, 50})); };
  const swarf::Feature feature = only(found(learned_from(ell(30)), part_of(tumbled(ell(55)))));
  check_size(feature, "length", 55);
  check_size(feature, "depth", 8);
}

BOOST_AUTO_TEST_CASE(faces_that_form_no_chain_are_named_and_not_found_inside_something_larger) {
  const std::string text = learned_from(stepped_slot(30, 10));
  const swarf::Feature feature = only(found(text, part_of(tumbled(stepped_slot(50, 24)))));
  BOOST_TEST(feature.faces.size() == 7U);
  check_size(feature, "width", 50);
  check_size(feature, "depth", 18);
  BOOST_TEST(found(text, part_of(fuse(stepped_slot(30, 10), box({0, 0, 0}, {100, 10, 40})))).empty());
}

BOOST_AUTO_TEST_CASE(the_example_names_its_part_from_wherever_the_rule_is_saved) {
  const Sandbox sandbox;
  sandbox.write("parts/a \"b\".step", step_text(pocket(30, 20, 10)));
  sandbox.write("rules/keep", "");
  BOOST_TEST(
      sandbox
          .swarf({"learn", "parts/a \"b\".step", "--no-stdlib", "--name", "One", "--into", "rules/a.rules"})
          .status == 0);
  const auto shell =
      sandbox.swarf({"repl", "--no-stdlib", "parts/a \"b\".step"}, "y\nTwo\nsave rules/b.rules\n");
  BOOST_TEST(contains(shell.out, "A new feature"));
  for (const char* file : {"rules/a.rules", "rules/b.rules"}) {
    BOOST_TEST(contains(sandbox.read(file), "example \"../parts/"));
    BOOST_TEST(sandbox.swarf({"test", "--strict", file}).status == 0);
    BOOST_TEST(sandbox.swarf({"check", "--strict", file}).status == 0);
    BOOST_TEST(sandbox.swarf({"fmt", "--check", file}).status == 0);
  }
}

BOOST_AUTO_TEST_CASE(why_not_shows_the_attempt_on_that_face_and_who_won) {
  const swarf::Part part = part_of(cut(pocket(30, 20, 10), box({60, 20, 35}, {80, 40, 50})));
  const std::string text = pocket_rule("plain", "depth = extent(walls, floor.normal)") +
                           pocket_rule("deep", "where extent(walls, floor.normal) > 20 mm") +
                           pocket_rule("weak", "priority -1");
  const std::vector<swarf::Feature> features = found(text, part);
  BOOST_REQUIRE_EQUAL(features.size(), 2U);
  for (const swarf::Feature& feature : features) {
    const auto said = [&](const char* type) {
      return to_text(explain_rule(rules_of(text), part, feature.faces.back(), type));
    };
    BOOST_TEST(contains(said("deep"), feature.number("depth") > 7 ? "= 10 mm" : "= 5 mm"), said("deep"));
    BOOST_TEST(contains(said("deep"), " " + std::to_string(feature.faces.front())));
    BOOST_TEST(contains(said("weak"), "`plain` on faces"));
    BOOST_TEST(contains(said("weak"), "its priority is higher"));
  }
}

BOOST_AUTO_TEST_CASE(composite_rules_are_explained_and_traced) {
  const swarf::Part part = part_of(cut(pocket(30, 20, 10), box({60, 20, 30}, {80, 40, 50})));
  const std::string text = pocket_rule("plain", "depth = extent(walls, floor.normal)") +
                           rule("twins", "a plain\nb plain\nwhere a.depth = b.depth", "features");
  const std::string said =
      to_text(explain_rule(rules_of(text), part, found(text, part).front().faces.front(), "twins"));
  BOOST_TEST(contains(said, "holds  a.depth = b.depth"), said);
  const auto steps = trace(rules_of(text), part);
  BOOST_REQUIRE_EQUAL(steps.size(), 3U);
  BOOST_TEST(contains(to_text(steps.back()), "twins matches\n"));
}

BOOST_AUTO_TEST_CASE(expressions_see_milled_faces) {
  const swarf::Part part = part_of(pocket(30, 20, 10));
  const std::string text = pocket_rule("plain");
  BOOST_TEST(evaluate(rules_of(text), part, "area([F1, F2, F3, F4, F5])", only(found(text, part)).faces) ==
             "1600 mm2");
}

BOOST_AUTO_TEST_CASE(check_finds_graph_and_composite_rules_that_repeat_or_contradict) {
  const std::string corner = rule("corner", "a plane\nb plane\nwhere concave(a, b)");
  BOOST_TEST(codes(corner) == "");
  BOOST_TEST(codes(corner + rule("again", "x plane\ny plane\nwhere concave(y, x)")) == "duplicate-rule");
  BOOST_TEST(codes(corner + rule("less", "x plane\ny plane\nwhere concave(x, y) and square(x, y)")) ==
             "shadowed-rule");
  BOOST_TEST(codes(corner + rule("other", "x plane\ny plane\nwhere convex(x, y)")) == "");
  BOOST_TEST(codes(rule("both", "a plane\nb plane\nwhere concave(a, b) and convex(b, a)")) ==
             "contradiction");
  BOOST_TEST(codes(rule("both", "a plane\nb plane\nwhere parallel(a, b) and square(a, b)")) ==
             "never-matches");
  BOOST_TEST(codes(rule("both", "a cylinder\nwhere a.radius > 5 mm and a.radius < 3 mm")) == "never-matches");
  BOOST_TEST(codes(corner + rule("one", "a corner\nb corner", "features") +
                   rule("two", "c corner\nd corner", "features")) == "duplicate-rule");
}

BOOST_AUTO_TEST_CASE(a_search_that_explodes_meets_the_step_budget_and_is_named) {
  const Sandbox sandbox;
  sandbox.write("part.step", step_text(pocket(30, 20, 10)));
  std::string lines;  // Ten of eleven planes in any order: 39 916 800 ways.
  for (const char name : std::string("abcdefghij")) lines += name + std::string(" plane\n");
  sandbox.write(
      "mine.rules",
      rule("runaway", lines + "where false and count([a, b, c, d, e, f, g, h, i, j]) = 0 or false"));
  const auto outcome = sandbox.swarf({"recognize", "part.step", "--rules", "mine.rules"});
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(
      contains(outcome.err, "mine.rules:1:9: the rule `runaway` was stopped after 20000000 search steps"),
      outcome.err);
}
