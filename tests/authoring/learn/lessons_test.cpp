// Learning, widening, narrowing and surveying, through the public API.
#include <boost/test/unit_test.hpp>

#include "swarf/tools.hpp"
#include "tests/authoring/learn/shafts.hpp"

using namespace shafts;
using swarf::Lesson;

namespace {

Lesson lesson_from(const workshop::Outline& groove, const std::string& text = "",
                   const std::string& name = "Mine") {
  return swarf::learn_rule(no_rules, {"mine.rules", text}, sample(groove), name);
}

Lesson widen(const std::string& text, const workshop::Outline& groove) {
  return swarf::widen_rule(no_rules, {"mine.rules", text}, sample(groove), "mine");
}

Lesson narrow(const std::string& text, const workshop::Outline& groove) {
  return swarf::narrow_rule(no_rules, {"mine.rules", text}, sample(groove), "mine");
}

bool matches(const Lesson& lesson, const workshop::Outline& groove) {
  return found(lesson.file, sample(groove).part).size() == 1;
}

auto says(const std::string& words) {
  return [words](const swarf::Error& error) { return contains(error.what(), words); };
}

const workshop::Outline u_groove = {{20, 60}, {16, 60}, {16, 64, {{14, 62}}}, {20, 64}};
const workshop::Outline uneven_square = {{20, 60}, {17, 60}, {17, 65}, {22, 65}};

}  // namespace

BOOST_AUTO_TEST_CASE(a_dovetail_is_found_at_another_size_but_a_tapered_groove_is_not) {
  const Lesson lesson = lesson_from(dovetail(4, 3, 1));
  const auto features = found(lesson.file, sample(dovetail(9, 2, 0.5)).part);
  BOOST_TEST_REQUIRE(features.size() == 1U);
  BOOST_CHECK_CLOSE(*features[0].number("width"), 10, 1e-4);
  BOOST_CHECK_CLOSE(*features[0].number("depth"), 2, 1e-4);
  BOOST_TEST(!matches(lesson, dovetail(6, 3, -1)));
  BOOST_TEST(swarf::format_rules(lesson.file, "mine.rules") == lesson.file);
}

BOOST_AUTO_TEST_CASE(a_lopsided_groove_is_found_on_the_flipped_part) {
  const workshop::Outline groove = {{20, 60}, {17, 60}, {17, 64}, {20, 66}};
  BOOST_TEST(found(lesson_from(groove).file, sample(groove).part, true).size() == 1U);
}

BOOST_AUTO_TEST_CASE(implied_conditions_are_left_out_until_widening_needs_them) {
  const Lesson lesson = lesson_from(u_groove);
  BOOST_TEST(contains(lesson.rule, "tangent(F1, F2)"));
  BOOST_TEST(!contains(lesson.rule, "F2sx = F2ex"));
  const Lesson wider = widen(lesson.file, {{20, 60}, {16, 60}, {16, 64, {{15, 62}}}, {20, 64}});
  BOOST_TEST(!contains(wider.rule, "tangent("));
  BOOST_TEST(contains(wider.rule, "F2sx = F2ex"));
}

BOOST_AUTO_TEST_CASE(a_new_rule_outranks_the_users_rule_on_the_same_faces_and_leaves_its_text) {
  const std::string old =
      "// mine\r\nfeature   old {priority 3;a plane;b cylinder;c plane falling|plane rising;where a is "
      "falling} // end";
  const Lesson lesson = lesson_from(square(4, 3), old);
  BOOST_TEST(lesson.file.starts_with(old + "\r\n\r\n"));
  BOOST_TEST(contains(lesson.rule, "priority 4"));
  BOOST_TEST(lesson.overlaps == std::vector<std::string>{"old"});
}

BOOST_AUTO_TEST_CASE(a_rule_that_could_never_win_is_refused_with_the_reason) {
  const std::string old = "feature old { a cylinder; b plane falling }";
  BOOST_CHECK_EXCEPTION(lesson_from(square(4, 3), old), swarf::Error, says("starts earlier"));
}

BOOST_AUTO_TEST_CASE(any_name_stays_a_name) {
  std::string text;
  for (const std::string name :
       {"a \"b\" {c}\n} feature x {", "Öl-Nut", "溝", "槽", "and", "45 groove", "\\"}) {
    const Lesson lesson = lesson_from(square(4, 3), text, name);
    text = lesson.file;
    BOOST_TEST(found(text, sample(square(4, 3)).part).at(0).name == name);
  }
}

BOOST_AUTO_TEST_CASE(widening_drops_only_what_differs_and_keeps_comments) {
  const std::string head = "// Top.\nlet   odd=1 mm\n";
  const std::string rule = R"(feature mine {
  before cone  // a lead-in
  a plane falling; b cylinder; c plane rising
  where a.sx = c.ex and width < 9 mm  // level rims
  where depth > odd
})";
  const Lesson lesson = widen(head + rule + "\n//   End.", uneven_square);
  BOOST_TEST(lesson.file.starts_with(head));
  BOOST_TEST(lesson.file.ends_with("}\n//   End."));
  for (const char* kept :
       {"cone | cylinder", "// a lead-in", "// level rims", "  where width < 9 mm\n", "depth > odd"})
    BOOST_TEST(contains(lesson.rule, kept), kept);
  BOOST_TEST(matches(lesson, uneven_square));
  BOOST_TEST(!matches(lesson, square(10, 3)));
}

BOOST_AUTO_TEST_CASE(widening_refuses_other_faces_and_what_a_counterexample_forbids) {
  const Lesson lesson = narrow(lesson_from(square(2, 3)).file, square(9, 3));
  BOOST_CHECK_EXCEPTION(widen(lesson.file, u_groove), swarf::Error, says("not the faces of `mine`"));
  BOOST_CHECK_EXCEPTION(widen(lesson.file, square(10, 3)), swarf::Error, says("counterexample"));
}

BOOST_AUTO_TEST_CASE(narrowing_prefers_a_relation_to_a_proportion_and_that_to_a_size) {
  const std::string text = lesson_from(square(2, 3)).file;
  BOOST_TEST(contains(narrow(text, square(9, 3)).rule, "where width <= depth\n"));
  BOOST_TEST(contains(narrow(text, square(1, 3)).rule, "where width / depth >= 0.5\n"));
  const Lesson by_size = narrow(text, square(4, 6));
  BOOST_TEST(contains(by_size.rule, "where width <= 3 mm\n"));
  BOOST_TEST(matches(by_size, square(2, 3)));
  BOOST_TEST(!matches(by_size, square(4, 6)));
}

BOOST_AUTO_TEST_CASE(narrowing_says_when_nothing_separates) {
  BOOST_CHECK_EXCEPTION(narrow(lesson_from(square(2, 3)).file, square(2, 3)), swarf::Error,
                        says("no single condition"));
}

BOOST_AUTO_TEST_CASE(a_survey_groups_by_shape_with_the_commonest_first) {
  const std::string known =
      "feature end { F plane; where F.min_x = 0 }\nfeature land { F cylinder; where F.width > 20 mm }";
  swarf::Survey survey(swarf::Rules({.standard = false, .texts = {{"known.rules", known}}}));
  const workshop::Outline lopsided = {{20, 60}, {17, 60}, {17, 64}, {20, 66}};
  const workshop::Outline its_mirror_image = {{20, 60}, {18, 63}, {18, 68}, {20, 68}};
  for (const workshop::Outline& groove : {u_groove, lopsided, its_mirror_image})
    survey.add(sample(groove).part);
  const std::vector<swarf::SurveyGroup> groups = survey.groups();
  BOOST_TEST_REQUIRE(groups.size() == 2U);
  BOOST_TEST(groups[0].sightings.size() == 2U);
  BOOST_TEST(found(groups[0].rule, sample(lopsided).part).size() == 1U);
  BOOST_TEST(found(groups[0].rule, sample(its_mirror_image).part).size() == 1U);
  BOOST_TEST(groups[1].shape == "external: plane falling, torus concave, plane rising");
}
