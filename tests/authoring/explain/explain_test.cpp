// Explanations, on a shaft of radius 25 whose groove has 45 degree flanks (faces 59 and 110) and an R5 root
// (84).
#include "swarf/explain.hpp"

#include <boost/test/unit_test.hpp>

#include "tests/support/program.hpp"

namespace {

struct Groove {
  swarf::Part part = swarf::Part::load(swarf::testing::Sandbox::example("v_groove_resized"));
  swarf::Rules rules{{.standard = false, .texts = {{"mine.rules", R"(feature tight "Tight" {
    F1 cone; F2 torus; F3 cone
    where F1sx = F3ex and F2r < 2 mm
  }
  feature flank "Flank" { F1 cone; where F1.angle > 40 deg }
  feature slope "Slope" { F1 cone })"}}}};
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_claim_shows_its_values_and_the_rules_it_beat, Groove) {
  const auto why = swarf::explain(rules, part, 59);
  BOOST_TEST(why.claims.at(0).conditions.at(0).values.at(0).value == "45 deg");
  BOOST_TEST(why.beaten.at(0).reason == "`flank` was loaded first");
}

BOOST_FIXTURE_TEST_CASE(a_miss_quotes_its_first_failing_condition, Groove) {
  const auto failed = swarf::explain_rule(rules, part, 84, "tight").asked->conditions.at(1);
  BOOST_TEST(failed.text == "F2r < 2 mm");
  BOOST_TEST(failed.line == 3);
  BOOST_TEST(failed.values.at(0).value == "5 mm");
  BOOST_TEST(swarf::explain(rules, part, 84).misses.at(0).type == "tight");
  BOOST_CHECK_THROW(swarf::explain(rules, part, 1), swarf::Error);
}

BOOST_FIXTURE_TEST_CASE(the_trace_shrinks_the_bundle_until_a_rule_matches, Groove) {
  const auto steps = swarf::trace(rules, part);
  BOOST_TEST(to_text(steps.at(2)).ends_with("tight fails: F2r < 2 mm\n"));
  BOOST_TEST(to_text(steps.at(3)).ends_with("flank matches\n"));
}

BOOST_FIXTURE_TEST_CASE(an_expression_names_faces_by_id_or_by_place, Groove) {
  BOOST_TEST(swarf::evaluate(rules, part, "2 * face84.r") == "10 mm");
  BOOST_TEST(swarf::evaluate(rules, part, "F1sx = after.sx", {59, 84, 110}) == "true");
  BOOST_CHECK_THROW(swarf::evaluate(rules, part, "F1sx", {59, 110}), swarf::Error);
  BOOST_CHECK_THROW(swarf::evaluate(rules, part, "F1sx +"), swarf::RuleError);
}
