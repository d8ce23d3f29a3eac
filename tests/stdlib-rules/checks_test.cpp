// Checks, their findings in each format, and overrides, through the program.
#include <boost/test/unit_test.hpp>

#include "tests/support/program.hpp"
#include "tests/workshop/workshop.hpp"

using namespace workshop;
using swarf::testing::Outcome;

namespace {

bool has(const std::string& text, const std::string& piece) { return text.find(piece) != std::string::npos; }

/// A block with a hole of 2 mm that is 30 mm deep.
struct Shop : swarf::testing::Sandbox {
  Shop() { write("part.step", step_text(cut(block(), cylinder({5, 5, -1}, {5, 5, 31}, 1)))); }

  static Solid block() { return box({0, 0, 0}, {60, 40, 30}); }

  [[nodiscard]] Outcome with(const std::string& rules, const std::string& format = "jsonl") const {
    write("shop.rules", rules);
    return swarf({"recognize", "part.step", "--rules", "shop.rules", "--format", format});
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(checks, Shop)

BOOST_AUTO_TEST_CASE(every_format_has_the_finding_and_keeps_the_feature) {
  for (const char* format : {"table", "json", "jsonl", "csv"}) {
    const Outcome outcome = with("", format);
    BOOST_TEST(outcome.status == 0);
    BOOST_TEST(has(outcome.out, "The hole is 15 diameters deep; the limit is 10."));
    BOOST_TEST(has(outcome.out, "Through hole"));
  }
}

BOOST_AUTO_TEST_CASE(the_shell_shows_findings) {
  const std::string out = swarf({"repl"}, "load part.step\nrecognize\n").out;
  BOOST_TEST(has(out, "1 finding"));
  BOOST_TEST(has(out, "15 diameters deep"));
}

BOOST_AUTO_TEST_CASE(fail_on_counts_that_severity_and_graver_ones) {
  const auto status = [this](const char* least) {
    return swarf({"recognize", "part.step", "--fail-on", least}).status;
  };
  BOOST_TEST(status("note") == 1);
  BOOST_TEST(status("warning") == 1);
  BOOST_TEST(status("error") == 0);
  BOOST_TEST(status("fatal") == 2);
}

BOOST_AUTO_TEST_CASE(a_pocket_has_sharp_corners_and_a_through_slot_has_none) {
  write("part.step", step_text(cut(block(), box({10, 10, 20}, {40, 30, 31}))));
  BOOST_TEST(has(with("").out, "sharp_inside_corner"));
  write("part.step", step_text(cut(block(), box({10, -1, 20}, {20, 41, 31}))));
  BOOST_TEST(has(with("").out, R"("findings":[])"));
}

BOOST_AUTO_TEST_CASE(only_an_override_changes_a_limit_inside_its_pack) {
  BOOST_TEST(has(with("override let deepest_hole = 12").out, "the limit is 12."));
  BOOST_TEST(has(with("override let deepest_hole = 20").out, R"("findings":[])"));
  BOOST_TEST(has(with("let deepest_hole = 20").out, "the limit is 10."));
  BOOST_TEST(has(with("override predicate standard_drill(d: length) = d = 3 mm").out, "odd_drill_size"));
}

BOOST_AUTO_TEST_CASE(an_overriding_table_is_read_by_the_pack_that_defined_it) {
  write("base.rules",
        "table sizes {\n d mm\n 1\n}\n"
        "check listed \"Listed\" { severity note; h hole; message = text(\"size \", sizes[1].d) }");
  write("shop.rules", "override table sizes {\n d mm\n 7\n}\n");
  BOOST_TEST(
      has(swarf({"recognize", "part.step", "--rules", "shop.rules", "--rules", "base.rules"}).out, "size 7"));
}

BOOST_AUTO_TEST_CASE(an_overridden_check_or_feature_is_gone) {
  const std::string out =
      with(R"(override check deep_hole "Deep" { severity error; h hole; message = "=Ours" })", "csv").out;
  BOOST_TEST(has(out, ",error,'=Ours"));
  BOOST_TEST(!has(out, "diameters deep"));
  const Outcome feature = with(R"(override feature through_hole "Ours" { on features; g groove })");
  BOOST_TEST(feature.status == 0);
  BOOST_TEST(!has(feature.out, "through_hole"));
}

BOOST_AUTO_TEST_CASE(overriding_nothing_is_an_error) {
  for (const char* text : {"override let deepest = 3", "override table sizes {\n d mm\n 7\n}",
                           R"(override feature deep_hole "Deep" { F1 plane })"}) {
    const Outcome outcome = with(text);
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(has(outcome.err, "no other loaded pack"));
  }
}

BOOST_AUTO_TEST_CASE(a_check_needs_a_severity_and_a_text_as_its_message) {
  BOOST_TEST(has(with(R"(check a "A" { h hole; message = "m" })").err, "no severity"));
  BOOST_TEST(has(with(R"(check a "A" { severity note; h hole })").err, "no message"));
  BOOST_TEST(has(with(R"(check a "A" { severity note; h hole; message = 3 })").err, "a message is text"));
}

BOOST_AUTO_TEST_CASE(overrides_are_formatted_like_what_they_replace) {
  write("shop.rules", "override let a=1\noverride table t {\nlong,b\n1,2\n}\n");
  BOOST_TEST(swarf({"fmt", "shop.rules"}).status == 0);
  BOOST_TEST(read("shop.rules") == "override let a = 1\noverride table t {\n  long, b\n  1,    2\n}\n");
}

BOOST_AUTO_TEST_SUITE_END()
