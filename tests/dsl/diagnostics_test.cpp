#include <boost/test/unit_test.hpp>

#include "tests/support/rule_harness.hpp"

using namespace swarf::test;

namespace {

std::string rule_with(const std::string& lines) {
  return "feature a \"A\" {\n  F1 plane\n" + lines + "\n}\n";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diagnostics)

BOOST_AUTO_TEST_CASE(a_misspelt_name_gets_a_place_a_caret_and_a_suggestion) {
  BOOST_TEST(diagnostics_of(rule_with("  where F1zs > 0")) ==
             "test.rules:3:9: error: there is no face or value called `F1zs` [unknown-name]\n"
             " 3 |   where F1zs > 0\n"
             "   |         ^^^^\n"
             "   = did you mean `F1sz`?\n");
}

BOOST_AUTO_TEST_CASE(a_length_does_not_compare_with_an_angle) {
  BOOST_TEST(diagnostics_of(rule_with("  where F1sx > 45 deg")) ==
             "test.rules:3:9: error: cannot compare a length and an angle [type-mismatch]\n"
             " 3 |   where F1sx > 45 deg\n"
             "   |         ^^^^^^^^^^^^^\n");
}

BOOST_AUTO_TEST_CASE(columns_count_characters_not_bytes) {
  BOOST_TEST(diagnostics_of("feature a \"Nüß\" { F1 plan }")
                 .starts_with("test.rules:1:22: error: `plan` is not a face type"));
}

BOOST_AUTO_TEST_CASE(slips_in_keywords_types_units_and_facts_get_suggestions) {
  const auto suggests = [](const std::string& line, const std::string& word) {
    return diagnostics_of(rule_with(line)).find("did you mean `" + word + "`?") != std::string::npos;
  };
  BOOST_TEST(suggests("wher F1sx > 0", "where"));
  BOOST_TEST(suggests("famly groove", "family"));
  BOOST_TEST(suggests("F2 cilinder", "cylinder"));
  BOOST_TEST(suggests("on extrenal", "external"));
  BOOST_TEST(suggests("where F1.angle > 1 degs", "deg"));
  BOOST_TEST(suggests("where F1.widht > 0", "width"));
}

BOOST_AUTO_TEST_CASE(one_run_reports_every_fault) {
  const std::string text = rule_with("where F1sx >\n+\nwhere (F1sx") + "junk here\n" +
                           rule_with("F2 cone concave\nwhere F3sx > 0\nsize = F1sx + F1.angle");
  BOOST_TEST(codes_of(text) == "syntax syntax syntax impossible-face-type unknown-name type-mismatch");
}

BOOST_AUTO_TEST_CASE(a_bare_number_beside_a_length_is_taken_as_millimetres_with_a_warning) {
  BOOST_TEST(codes_of(rule_with("where F1sx > 5 and F1ex > 0")) == "missing-unit");
  BOOST_TEST(value_on("F1.angle - 15", "(0, 5) (5, 0)") == "30 deg");
}

BOOST_AUTO_TEST_CASE(rules_that_make_no_sense_are_refused) {
  BOOST_TEST(codes_of("feature a {\n before plane\n}") == "no-faces");
  BOOST_TEST(codes_of(rule_with("F1 cone")) == "duplicate-name");
  BOOST_TEST(codes_of(rule_with("F2 none")) == "bad-face");
  BOOST_TEST(codes_of(rule_with("let a = b\nlet b = a")) == "circular-definition");
  BOOST_TEST(codes_of("predicate p(f: segment) = p(f)") == "circular-definition");
  BOOST_TEST(codes_of(rule_with("where F1sx")) == "type-mismatch");
  BOOST_TEST(codes_of(rule_with("width = F1.angle")) == "type-mismatch");
  BOOST_TEST(codes_of(rule_with("where tangent(F1)")) == "wrong-arguments");
  BOOST_TEST(codes_of("table t {\n a mm, b\n 1, 2\n 3\n}") == "bad-table");
  BOOST_TEST(codes_of("needs no.such.pack") == "unknown-pack");
}

BOOST_AUTO_TEST_CASE(an_unclosed_rule_does_not_hide_the_next) {
  BOOST_TEST(codes_of("feature a {\n F1 plane\nfeature b {\n F1 plan\n}") == "syntax unknown-face-type");
}

BOOST_AUTO_TEST_CASE(text_that_would_exhaust_the_stack_or_memory_is_refused) {
  BOOST_TEST(codes_of(rule_with("where " + std::string(100'000, '('))) == "syntax");
  std::string sum = "size = 1";
  for (int i = 0; i < 100'000; ++i) sum += " + 1";
  BOOST_TEST(codes_of(rule_with(sum)) == "syntax");
  std::string doubling = "let d0 = 1\n";
  for (int i = 1; i < 60; ++i) {
    doubling +=
        "let d" + std::to_string(i) + " = d" + std::to_string(i - 1) + " + d" + std::to_string(i - 1) + "\n";
  }
  BOOST_TEST(codes_of(doubling).starts_with("too-large"));
}

BOOST_AUTO_TEST_SUITE_END()
