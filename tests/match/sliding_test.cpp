#include <boost/test/unit_test.hpp>

#include "match/knowledge.hpp"
#include "tests/support/rule_harness.hpp"

using namespace swarf;
using namespace swarf::test;

namespace {

constexpr const char* grooved = "(10, 30) (10, 20) (7, 20) (7, 15) (10, 15) (10, 0)";
constexpr const char* groove = "feature groove { F1 plane falling; F2 cylinder; F3 plane rising }\n";
constexpr const char* land = "feature land { F1 cylinder }\n";

}  // namespace

BOOST_AUTO_TEST_SUITE(sliding)

BOOST_AUTO_TEST_CASE(the_longest_bundle_wins_and_the_rest_gathers_into_runs) {
  const std::string wall = "feature wall { priority 9; F1 plane }\n";
  BOOST_TEST(found_on(rules_of(wall + land + groove), grooved) == "land[0] groove[1-3] land[4]");
  BOOST_TEST(found_on(rules_of("feature front { before none; F1 any }"), grooved) == "front[0] ?[1-4]");
  BOOST_TEST(found_on(rules_of(""), grooved) == "?[0-4]");
}

BOOST_AUTO_TEST_CASE(on_the_same_faces_priority_decides_and_then_the_order_written) {
  BOOST_TEST(found_on(rules_of("feature a { F1 any }\nfeature b { F1 any }"), "(1, 1) (1, 0)") == "a[0]");
  BOOST_TEST(found_on(rules_of("feature a { F1 any }\nfeature b { priority 1; F1 any }"), "(1, 1) (1, 0)") ==
             "b[0]");
}

BOOST_AUTO_TEST_CASE(a_users_rule_beats_a_standard_one_whatever_its_priority) {
  const Rules rules(
      {.texts = {{"mine.rules", "feature mine { priority -1000; F1 plane; F2 cylinder; F3 plane }"}}});
  BOOST_TEST(found_on(rules, grooved) == "cylindrical[0] mine[1-3] cylindrical[4]");
}

BOOST_AUTO_TEST_CASE(falling_and_rising_follow_the_material_side) {
  BOOST_TEST(found_on(rules_of(groove), "internal (7, 30) (7, 20) (10, 20) (10, 15) (7, 15)") ==
             "?[0] groove[1-3]");
  BOOST_TEST(found_on(rules_of(groove), std::string("internal ") + grooved) == "?[0-4]");
}

BOOST_AUTO_TEST_CASE(a_mirrored_rule_reads_from_the_back_too) {
  const std::string body = "; before none; F1 cylinder; F2 plane falling; where F1sz > F2sz }";
  BOOST_TEST(found_on(rules_of("feature end { mirror" + body), grooved) == "end[0-1] ?[2] end[3-4]");
  BOOST_TEST(found_on(rules_of("feature front { mirror back \"Back\"" + body), grooved) ==
             "front[0-1] ?[2] back[3-4]");
}

BOOST_AUTO_TEST_CASE(optional_and_repeated_faces_give_way_to_conditions) {
  const Rules rules = rules_of(
      "feature a { F1 optional cone; F2 repeated any; F3 optional repeated any\n"
      "  where not present(F1) and F1sz = F2sz and F2.width = 10 mm and F3.depth = 3 mm and F3ez = 15 mm }");
  BOOST_TEST(found_on(rules, grooved) == "a[0-3] ?[4]");
}

BOOST_AUTO_TEST_CASE(the_index_offers_no_rule_whose_faces_do_not_fit) {
  std::string text = groove;
  for (int i = 0; i < 500; ++i)
    text += "feature other { F1 plane; F2 torus; where F2r = " + std::to_string(i) + " mm }\n";
  turning::Shape shape;
  const std::vector<turning::Point> points = {{10, 20}, {7, 20}, {7, 15}, {10, 15}};
  for (std::size_t i = 1; i < points.size(); ++i)
    shape.profile.push_back({{brep::FaceId{}}, {}, points[i - 1], points[i]});
  infer::ProfileIndex::Search search;
  rules_of(text).knowledge().profiles.look_up(infer::Outline(shape, false), 0, search);
  BOOST_TEST(search.candidates.size() == 1U);
}

BOOST_AUTO_TEST_CASE(examples_say_what_went_wrong) {
  const auto results = rules_of(R"(feature land {
    F1 cylinder
    example (5, 9) (5, 0) gives width = 9 mm, found = 1
    example (5, 9) (5, 0) gives width = 1 inch
    example (5, 9) (6, 0)
    example (5, 9) cw 1 (5, 0)
    counterexample (5, 9) (5, 0)
  })")
                           .test();
  BOOST_REQUIRE(results.size() == 5U);
  BOOST_TEST(results[0].failure.empty());
  BOOST_TEST(results[1].failure == "`width` is 9 mm, not 1 inch");
  BOOST_TEST(results[2].failure == "the feature is not found");
  BOOST_TEST(results[3].failure == "an arc of radius 1 cannot join points 9 apart");
  BOOST_TEST(results[4].failure == "the rule matches this counterexample");
}

BOOST_AUTO_TEST_SUITE_END()
