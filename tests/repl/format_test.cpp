// The text helpers and the formats, on reports that are written out here.
#include "swarf/format.hpp"
#include "tests/support/program.hpp"

#include <boost/test/unit_test.hpp>
#include <limits>

#include "swarf/json_writer.hpp"
#include "swarf/text.hpp"

using namespace swarf;
using testing::has;

namespace {

/// A groove wall that no rule claims, a cross hole, a slot, and a composite of the last two.
Report sample() {
  Body body{.name = "Shaft", .kind = "mill-turn"};
  body.faces = {{1, "plane", "undefined"}, {2, "cylinder", "feature"}, {3, "plane", "feature"}};
  body.shapes = {{.kind = "external", .profile = {{{1}, "plane", "line", {0, 5}, {4, 5}}}},
                 {.kind = "through",
                  .axis = {{1, 2, 3}, {1, 0, 0}},
                  .cross = true,
                  .profile = {{{2}, "cylinder", "line", {1, 8}, {1, 0}}}}};
  body.features = {{"hole", "Hole", "hole", {2}, {{"diameter", 2.0}, {"through", true}}, {}, Run{1, 0, 1}},
                   {"slot", "Slot", "slot", {3}, {{"width", -1.5}}},
                   {"pair", "Pair", "pattern", {2, 3}, {}, {0, 1}}};
  body.undefined = {{{1}, Run{0, 0, 1}}};
  return {.file = "shaft.step", .bodies = {body}};
}

}  // namespace

BOOST_AUTO_TEST_CASE(decimals_are_rounded_and_have_no_trailing_zeros_or_negative_zero) {
  BOOST_TEST(decimal(100) == "100");
  BOOST_TEST(decimal(27.5) == "27.5");
  BOOST_TEST(decimal(-0.0504) == "-0.05");
  BOOST_TEST(decimal(9.9996) == "10");
  BOOST_TEST(decimal(-0.0004) == "0");
  BOOST_TEST(decimal(0.000001, 6) == "0.000001");
  BOOST_TEST(decimal(1e300) == "1e+300");
}

BOOST_AUTO_TEST_CASE(bytes_that_are_not_utf8_are_replaced) {
  BOOST_TEST(valid_utf8("Ø 軸 😀") == "Ø 軸 😀");
  BOOST_TEST(valid_utf8("a\xff") == "a\uFFFD");
  BOOST_TEST(valid_utf8("\xe8\xbb") == "\uFFFD\uFFFD");            // Cut off.
  BOOST_TEST(valid_utf8("\xe0\x80\xaf") == "\uFFFD\uFFFD\uFFFD");  // Overlong.
  BOOST_TEST(valid_utf8("\xed\xa0\x80") == "\uFFFD\uFFFD\uFFFD");  // A surrogate.
}

BOOST_AUTO_TEST_CASE(json_escapes_text_and_has_no_infinities) {
  JsonWriter json;
  json.begin_array().string("\"\\\n\x1b\xc2\x9b°").number(std::numeric_limits<double>::infinity()).end();
  BOOST_TEST(json.finish() == R"(["\"\\\n\u001b\u009b°",null])"
                              "\n");
}

BOOST_AUTO_TEST_CASE(tables_align_wide_characters_wrap_and_escape_controls) {
  TextTable table({{"Name", TextTable::Align::left, 7}, {"Unused"}, {"N", TextTable::Align::right}});
  table.add({"軸", "", "1"});
  table.add({"one two three", "", "22"});
  table.add({"\x1b[m", "", "3"});
  BOOST_TEST(table.str() == "Name      N\n-------  --\n軸        1\none two  22\nthree\n\\x1b[m    3\n");
}

BOOST_AUTO_TEST_CASE(the_long_table_lists_every_kind_of_finding) {
  const std::string table = to_long_table(sample());
  BOOST_TEST(has(table, "?  Undefined"));
  BOOST_TEST(has(table, "on its own axis from (1,2,3) along (1,0,0)"));
  BOOST_TEST(has(table, "diameter=2 through=true"));
  BOOST_TEST(has(table, "2  Slot     3      width=-1.5"));
  BOOST_TEST(has(table, "3  Pair     1 2"));
  BOOST_TEST(has(table, "3 features, 1 undefined face."));
}

BOOST_AUTO_TEST_CASE(cross_shapes_have_their_own_key_and_axis) {
  const std::string json = to_jsonl(sample());
  BOOST_TEST(has(json, R"("end":[4,5]}]}],"cross_shapes":[{"kind":"through","axis":{"origin":[1,2,3])"));
  BOOST_TEST(has(json, R"("members":[0,1])"));
}

BOOST_AUTO_TEST_CASE(csv_keeps_text_as_text_and_numbers_as_numbers) {
  Report report = sample();
  report.bodies[0].name = "=SUM(1,\"2\")";
  report.bodies[0].features[1].name = "@slot";
  BOOST_TEST(has(to_csv(report),
                 "shaft.step,1,\"'=SUM(1,\"\"2\"\")\",feature,2,slot,'@slot,slot,,3,,-1.5,,,,,,,,,,,\n"));
  BOOST_TEST(to_csv({.file = "-a.step", .error = "+bad"}) == "'-a.step,,,error,,,,,,,,,,,,,'+bad,,,,,,\n");
}

BOOST_AUTO_TEST_CASE(csv_guards_every_text_cell_against_every_formula_sign) {
  for (const std::string text : {"=1", "+1", "-1", "@1"}) {
    Body body{.name = text};
    body.features = {
        {.type = text, .name = text, .family = text, .params = {{text, true}}, .rule = text, .pack = text}};
    body.findings = {{.check = text, .name = text, .severity = "note", .message = text}};
    const std::string csv = to_csv({.file = text, .bodies = {body}, .packs = {{text, text, "00"}}});
    std::size_t cells = 0;
    for (std::size_t at = 0; (at = csv.find(text, at)) != std::string::npos; ++at, ++cells)
      BOOST_TEST((at > 0 && csv[at - 1] == '\''), csv);
    BOOST_TEST(cells == 14);  // Nine in the feature's row, and five in the finding's.
  }
}
