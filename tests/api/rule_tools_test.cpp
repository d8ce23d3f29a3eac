// The formatter, the checker and the commands over them.
#include <boost/test/unit_test.hpp>

#include "swarf/tools.hpp"
#include "tests/support/program.hpp"

namespace {

using swarf::testing::Sandbox;

std::string rule(const std::string& type, const std::string& lines) {
  return "feature " + type + " \"Name\" {\n" + lines + "\n}\n";
}

std::string codes(const std::string& text) {
  std::string found;
  for (const auto& each : swarf::check_sources({.texts = {{"mine.rules", text}}})) found += each.code;
  return found;
}

}  // namespace

BOOST_AUTO_TEST_CASE(formatting_aligns_keeps_comments_and_is_idempotent) {
  const std::string tidy = rule(
      "a", "  family groove // why\n  F1     cone | plane\n\n  where F1sx - F1ex > -1 mm\n    and F1sz > 0");
  const std::string untidy =
      rule("a", "family  groove// why\n\tF1 cone|plane\n\n\nwhere F1sx-F1ex>-1 mm\nand F1sz>0 ");
  BOOST_TEST(swarf::format_rules(untidy, "a") == tidy);
  BOOST_TEST(swarf::format_rules(tidy, "a") == tidy);
}

BOOST_AUTO_TEST_CASE(a_file_with_a_syntax_error_is_left_alone) {
  const Sandbox box;
  box.write("a.rules", rule("a", "where ("));
  BOOST_TEST(box.swarf({"fmt", "a.rules"}).status == 1);
  BOOST_TEST(box.read("a.rules") == rule("a", "where ("));
}

BOOST_AUTO_TEST_CASE(rules_that_cannot_match_are_found) {
  for (const char* lines :
       {"F1 cone; where width < 2 mm and width > 1 inch", "F1 cylinder; where F1sx != F1ex",
        "F1 cone left; F2 cylinder; where F2ex > F1sx", "before plane; F1 plane",
        "F1 plane; where F1r > 1 mm", "F1 cone left; where rises(F1); on external"})
    BOOST_TEST(codes(rule("a", lines)) == "never-matches", lines);
}

BOOST_AUTO_TEST_CASE(sound_rules_get_no_warning) {
  for (const char* lines :
       {"F1 cone; where width <= 25.4 mm and width >= 1 inch", "F1 cone left; where rises(F1)",
        "F1 optional cone left; F2 torus; where F1sx = F1ex", "before plane | none; F1 plane", "F1 cylinder",
        "F1 cone; where width < 1 mm or width > 2 mm"})
    BOOST_TEST(codes(rule("a", lines)) == "", lines);
}

BOOST_AUTO_TEST_CASE(duplicates_shadows_and_unused_lets_are_found) {
  const std::string wide = rule("wide", "F1 cone; where F1.width < 5 mm");
  const std::string narrow = rule("narrow", "F1 cone left; where F1.width < 3 mm");
  BOOST_TEST(codes(wide + rule("same", "wall cone; where 5 mm > wall.width")) == "duplicate-rule");
  BOOST_TEST(codes(wide + narrow) == "shadowed-rule");
  BOOST_TEST(codes(narrow + wide) == "");
  BOOST_TEST(codes(rule("a", "F1 cone; let spare = F1sx")) == "unused-let");
}

BOOST_AUTO_TEST_CASE(test_names_untested_rules_and_diff_shows_what_they_change) {
  const Sandbox box;
  box.write("a.rules", rule("vee", "F1 cone; F2 torus; F3 cone"));
  BOOST_TEST(box.swarf({"test", "a.rules"}).out.starts_with("a.rules:1: vee has no example\n"));
  const auto outcome =
      box.swarf({"diff", Sandbox::example("v_groove_resized"), "--new", "a.rules", "--check"});
  BOOST_TEST(outcome.out.find("+ vee on faces 59 84 110\n") != std::string::npos);
  BOOST_TEST(outcome.status == 1);
}
