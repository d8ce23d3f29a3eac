// The short table, on reports that are written out here.
#include <boost/test/unit_test.hpp>
#include <sstream>

#include "swarf/format.hpp"
#include "swarf/text.hpp"
#include "tests/support/program.hpp"

namespace {

constexpr swarf::Vector down{0, 0, -1}, up{0, 0, 1};

swarf::Parameter mm(const std::string& name, double value) { return {name, value, "mm"}; }

std::size_t add_feature(swarf::Body& body, swarf::Feature feature) {
  body.features.push_back(std::move(feature));
  return body.features.size() - 1;
}

/// A hole of one diameter with its profile feature, as the standard rules report it.
std::size_t add_hole(swarf::Body& body, double diameter, swarf::Vector way) {
  body.shapes.push_back({.kind = "through", .cross = true, .profile = {{.curve = "line"}}});
  const std::size_t bore = add_feature(body, {.name = "Cylindrical",
                                              .family = "cylinder",
                                              .run = swarf::Run{body.shapes.size() - 1, 0, 1},
                                              .tool_directions = {down, up}});
  return add_feature(body, {.name = "Plain hole",
                            .family = "hole",
                            .params = {mm("diameter", diameter), mm("depth", 12), {"position", up}},
                            .members = {bore},
                            .tool_directions = {way}});
}

std::string table_of(const swarf::Body& body) {
  return swarf::to_table({.file = "a.step", .bodies = {body}});
}

/// With one space for each run of them.
std::string squeezed(const swarf::Body& body) {
  std::string text = table_of(body);
  text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
             text.end());
  return text;
}

void expect_words(const std::vector<swarf::Parameter>& params, const std::string& words) {
  const std::string table = squeezed({.features = {{.name = "Mine", .params = params}}});
  BOOST_TEST(testing::has(table, "1 x Mine " + words + " 1\n"), table);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(short_table)

using testing::has;

BOOST_AUTO_TEST_CASE(bent_sheet_has_a_size_and_no_blank_to_remove) {
  swarf::Body body{.kind = "milled", .volume = 30000};
  body.blank = swarf::BodyBlank{{false, {80, 50, 10}}};
  body.sheet_metal = {2, 3};
  BOOST_TEST(
      has(table_of(body),
          "\nSheet    2 thick, 3 bends, 15000 mm2 when flat\nSize     80 x 50 x 10\nVolume   30000 mm3\n"));
  BOOST_TEST(!has(table_of(body), "Removed"));
}

BOOST_AUTO_TEST_CASE(it_leads_with_the_blank_the_volume_and_the_holes) {
  swarf::Body body{.kind = "milled", .area = 9000, .volume = 30000, .leftover = 250};
  body.blank = swarf::BodyBlank{{false, {80, 50, 10}}};
  for (const double diameter : {10.0, 6.6, 6.6000001}) add_hole(body, diameter, down);
  BOOST_TEST(has(table_of(body),
                 "\nBlank    block 80 x 50 x 10, 40000 mm3\n"
                 "Volume   30000 mm3\n"
                 "Removed  10000 mm3, 25% of the blank, 250 mm3 of it by no feature\n"
                 "Area     9000 mm2\n"
                 "Holes    3 in all: 2 x Ø6.6, 1 x Ø10\n"),
             table_of(body));
}

BOOST_AUTO_TEST_CASE(a_turned_part_has_its_size_and_keeps_its_profile) {
  swarf::Body ball{.kind = "turned", .axis = swarf::Axis{{}, up}};
  ball.blank = swarf::BodyBlank{{true, {20, 100}}};
  ball.shapes = {
      {.kind = "external", .profile = {{.curve = "arc", .start = {0, 10}, .centre = {0, 5}, .radius = 5}}}};
  ball.features = {{.name = "Ball", .run = swarf::Run{0, 0, 1}}};
  const std::string table = squeezed(ball);
  BOOST_TEST(has(table, "\nSize Ø10 x 10\nBlank bar Ø20 x 100, 31416 mm3\n"), table);
  BOOST_TEST(has(table, "1 Ball 0 10 0 0 R5 ccw"), table);
  BOOST_TEST(!has(table, "1 x Ball"));
}

BOOST_AUTO_TEST_CASE(equal_features_share_a_line_under_their_composite) {
  swarf::Body body;
  for (int row = 0; row < 2; ++row) {
    const std::vector members = {add_hole(body, 5, down), add_hole(body, 5, down)};
    add_feature(body, {.name = "Pair", .params = {{"count", 2.0}, mm("pitch", 9)}, .members = members});
  }
  const std::string table = table_of(body);
  BOOST_TEST(has(table,
                 "-Z    2 x Pair          pitch 9       5 10\n"
                 "        4 x Plain hole  Ø5 x 12 deep  2 4 7 9\n\n"),
             table);
  BOOST_TEST(!has(table, "Cylindrical"));
}

BOOST_AUTO_TEST_CASE(a_feature_open_to_two_ways_goes_with_those_that_need_one) {
  swarf::Body body;
  add_hole(body, 5, down);
  add_feature(body, {.name = "Recess", .family = "pocket", .cuts = {{.direction = up}}, .undercut = true});
  add_feature(body, {.name = "Ramp", .cuts = {{.direction = {0.6, 0, 0.8}}, {.direction = {1, 0, 0}}}});
  add_feature(body, {.name = "Blend"});
  BOOST_TEST(has(squeezed(body),
                 "\n+Z 1 x Plain hole Ø5 x 12 deep 2\n 1 x Recess undercut 3\n"
                 "(0.6,0,0.8) 1 x Ramp cut along (0.6,0,0.8) and +X 4\nother 1 x Blend 5\n"),
             squeezed(body));
}

BOOST_AUTO_TEST_CASE(a_composite_cut_from_two_sides_names_both) {
  swarf::Body body;
  for (const swarf::Vector way : {down, up}) add_feature(body, {.name = "Recess", .tool_directions = {way}});
  add_feature(body, {.name = "Pair", .members = {0, 1}});
  BOOST_TEST(has(squeezed(body), "\nother 1 x Pair cut along +Z and -Z 3\n 2 x Recess 1-2\n"),
             squeezed(body));
}

BOOST_AUTO_TEST_CASE(the_words_come_from_the_names_of_the_parameters) {
  expect_words({mm("diameter", 6.6),
                mm("depth", 20),
                mm("seat_diameter", 11),
                mm("seat_depth", 6.5),
                {"through", true}},
               "Ø6.6 x 20 through, seat Ø11 x 6.5 deep");
  expect_words({mm("width", 8), mm("length", 30), mm("height", 2), mm("corner_radius", 3), {"islands", 0.0}},
               "30 x 8 x 2 high, corner R3");
  expect_words({mm("length", 14), mm("width", 14), mm("diameter", 14), {"through", false}}, "Ø14");
  expect_words({mm("step_diameter_1", 9), mm("step_diameter_2", 5), {"tip_angle", 118.0, "deg"}},
               "step 1 Ø9, step 2 Ø5, tip 118°");
  expect_words(
      {{"rows", 3.0}, mm("across_flats", 17), {"thread", std::string("M6")}, {"right_handed", false}},
      "3 rows, across flats 17, thread M6, not right handed");
  expect_words({{"depth", 4.0}, {"_", 1.0, "mm2"}}, "depth 4, 1 mm2");
}

BOOST_AUTO_TEST_CASE(undefined_faces_and_findings_stay_and_lines_fit_a_terminal) {
  swarf::Body body;
  for (int k = 0; k < 60; ++k) {
    const std::size_t hole = add_hole(body, 1 + k / 2.0 * (k % 2), down);
    for (const char* name : {"first", "second", "third", "fourth", "fifth", "sixth"})
      body.features[hole].params.push_back(mm(std::string(name) + "_seat_diameter", 12.345));
    body.findings.push_back({.name = "Deep", .severity = "note", .message = "Too deep.", .features = {hole}});
    body.undefined.push_back({{1000U + k, 2000U + k}});
  }
  BOOST_TEST(has(squeezed(body), "\n1000 2000, 1001 2001, "));
  BOOST_TEST(has(squeezed(body), "\nnote Deep Plain hole Too deep. 2 4 6 8 10 ...\n\n"), squeezed(body));
  std::istringstream lines(table_of(body));
  for (std::string line; std::getline(lines, line);) BOOST_TEST(swarf::display_width(line) <= 110U, line);
}

BOOST_AUTO_TEST_SUITE_END()
