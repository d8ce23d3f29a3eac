// The standard packs: their own examples, and what holds for them as a whole.
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <set>

#include "tests/support/rule_harness.hpp"

using namespace swarf;
using namespace swarf::test;

BOOST_AUTO_TEST_SUITE(standard_rules)

BOOST_AUTO_TEST_CASE(every_rule_is_described_and_passes_its_examples) {
  const Rules rules({.standard = false, .paths = {std::filesystem::path(SWARF_SOURCE_DIR) / "stdlib-rules"}});
  BOOST_TEST(rules.warnings().empty());
  for (const RuleInfo& rule : rules.list()) {
    BOOST_TEST((!rule.description.empty() && rule.examples > 0), rule.type);
  }
  const std::vector<ExampleResult> results = rules.test();
  BOOST_TEST(!results.empty());
  for (const ExampleResult& each : results) BOOST_TEST(each.failure.empty(), each.type + ": " + each.failure);
}

BOOST_AUTO_TEST_CASE(the_core_has_54_types) {
  const std::vector<RuleInfo> core = Rules({.standard = false, .paths = {"std.turning.core"}}).list();
  std::set<std::string> types;
  for (const RuleInfo& rule : core) types.insert(rule.type);
  BOOST_TEST(core.size() == 54U);
  BOOST_TEST(types.size() == 54U);
}

BOOST_AUTO_TEST_CASE(a_v_groove_with_a_concave_base_is_left_to_be_taught) {
  BOOST_TEST(found_on(Rules(), "(20, 30) (20, 20) (16.4, 17.3) cw 1 (16.4, 15.7) (20, 13) (20, 0)") ==
             "cylindrical[0] ?[1-3] cylindrical[4]");
}

BOOST_AUTO_TEST_CASE(a_users_predicate_does_not_change_a_standard_rule) {
  const Rules rules({.texts = {{"own.rules", "predicate recessed(f: segment) = false"}}});
  BOOST_TEST(found_on(rules, "(20, 20) (17, 20) cw 2 (17, 16) (20, 16)") == "u_groove[0-2]");
}

BOOST_AUTO_TEST_SUITE_END()
