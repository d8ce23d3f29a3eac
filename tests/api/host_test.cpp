// What a host adds through the C++ API: predicates, cancelling and limits.
// The shaft is 50 mm across, with lands of 15 mm (face 34) and 27 mm (face 135) and an unknown groove
// between.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <set>

#include "swarf/swarf.hpp"
#include "tests/support/program.hpp"

namespace swarf {
namespace {

using Faces = std::vector<FaceNumber>;

Part example(const std::string& name) { return Part::load(testing::Sandbox::example(name)); }

Predicate long_enough() {
  return {
      "long_enough", {"length"}, [](const Call& call) { return std::get<double>(call.arguments[0]) > 20; }};
}

RuleSources land_sources(const std::string& lines, std::vector<Predicate> predicates) {
  return {.texts = {{"host.rules", "feature land \"Land\" {\n family cylinder\n on external\n F1 cylinder\n" +
                                       lines + "\n}\n"}},
          .predicates = std::move(predicates)};
}

RuleSources long_lands() { return land_sources("where long_enough(F1.width)", {long_enough()}); }

std::vector<Feature> features_of(const Report& report, const std::string& type) {
  std::vector<Feature> found = report.bodies.at(0).features;
  std::erase_if(found, [&](const Feature& feature) { return feature.type != type; });
  return found;
}

auto says(const std::string& words) {
  return [words](const std::exception& error) {
    BOOST_TEST_INFO(error.what());
    return std::string_view(error.what()).find(words) != std::string_view::npos;
  };
}

BOOST_AUTO_TEST_CASE(a_predicate_decides_where_a_rule_matches) {
  const auto lands = features_of(recognize(Rules(long_lands()), example("v_groove_resized")), "land");
  BOOST_REQUIRE(lands.size() == 1);
  BOOST_TEST(lands[0].faces == Faces{135});
}

BOOST_AUTO_TEST_CASE(values_cross_in_millimetres_and_degrees_both_ways) {
  const auto doubled = [](const Call& call) { return 2 * std::get<double>(call.arguments[0]); };
  const Rules rules(land_sources(
      "where F1.width > 20 mm\n a = twice_angle(0.5 rad)\n b = twice_length(1 inch)\n c = tool(\"T\")",
      {{"twice_angle", {"angle"}, doubled, "angle"},
       {"twice_length", {"length"}, doubled, "length"},
       {"tool",
        {"text"},
        [](const Call& call) { return std::get<std::string>(call.arguments[0]) + "7"; },
        "text"}}));
  const Feature land = features_of(recognize(rules, example("v_groove_resized")), "land").at(0);
  BOOST_CHECK_CLOSE(land.number("a").value_or(0), 57.29578, 1e-4);
  BOOST_CHECK_CLOSE(land.number("b").value_or(0), 50.8, 1e-9);
  BOOST_TEST(std::get<std::string>(std::ranges::find(land.params, "c", &Parameter::name)->value) == "T7");
}

BOOST_AUTO_TEST_CASE(segments_arrive_as_face_numbers_either_way_round) {
  for (const bool flip : {false, true}) {
    const auto marked = [](const Call& call) { return std::get<Faces>(call.arguments[0]) == Faces{34}; };
    const Rules rules(land_sources("mirror\n where marked(F1)", {{"marked", {"segment"}, marked}}));
    const auto lands = features_of(recognize(rules, example("v_groove_resized"), {.flip = flip}), "land");
    BOOST_REQUIRE(lands.size() == 1);
    BOOST_TEST(lands[0].faces == Faces{34});
  }
}

BOOST_AUTO_TEST_CASE(a_check_hands_over_a_feature_and_the_file) {
  std::set<Faces> seen;
  const Part part = example("one_pocket");
  const auto costly = [&](const Call& call) {
    seen.insert(std::get<Faces>(call.arguments[0]));
    return call.file == part.name();
  };
  const Rules rules({.texts = {{"host.rules",
                                "check dear \"Dear\" {\n severity note\n p pocket\n where costly(p)\n "
                                "message = \"Dear.\"\n}\n"}},
                     .predicates = {{"costly", {"feature"}, costly}}});
  const Report report = recognize(rules, part);
  BOOST_TEST(std::ranges::count(report.bodies[0].findings, "dear", &Finding::check) == 1);
  BOOST_REQUIRE(seen.size() == 1);
  BOOST_TEST(std::ranges::is_permutation(*seen.begin(), Faces{199, 230, 254, 278, 295}));
}

BOOST_AUTO_TEST_CASE(a_faulty_predicate_is_refused_by_name) {
  const auto yes = [](const Call&) { return true; };
  const auto compile = [](const Predicate& predicate) { return Rules({.predicates = {predicate}}); };
  BOOST_CHECK_EXCEPTION(compile({"two words", {}, yes}), Error, says("letters, digits"));
  BOOST_CHECK_EXCEPTION(compile({"p", {"weight"}, yes}), Error, says("unknown type `weight`"));
  BOOST_CHECK_EXCEPTION(compile({"p", {}, nullptr}), Error, says("`p` has no function"));
  BOOST_CHECK_EXCEPTION(compile({"tangent", {}, yes}), Error, says("name of another fact"));
  BOOST_CHECK_EXCEPTION(compile({"p", {}, yes, "face"}), Error, says("cannot give faces"));
  BOOST_CHECK_THROW(Rules(land_sources("where long_enough(30 deg)", {long_enough()})), RuleError);
  const Rules wrong(land_sources("where size(F1) > 1 mm", {{"size", {"segment"}, yes, "length"}}));
  BOOST_CHECK_EXCEPTION(recognize(wrong, example("v_groove_resized")), Error, says("other than a length"));
}

BOOST_AUTO_TEST_CASE(what_a_predicate_throws_reaches_the_host) {
  const auto broken = [](const Call&) -> Value { throw std::out_of_range("no such tool"); };
  const Rules rules(land_sources("where broken(F1)", {{"broken", {"segment"}, broken}}));
  BOOST_CHECK_THROW(recognize_file(rules, testing::Sandbox::example("v_groove_resized")), std::out_of_range);
}

BOOST_AUTO_TEST_CASE(explanations_and_expressions_call_predicates) {
  const Rules rules(long_lands());
  const Part part = example("v_groove_resized");
  BOOST_TEST(explain(rules, part, 135).claims.at(0).type == "land");
  const Verdict miss = explain_rule(rules, part, 34, "land").asked.value_or(Verdict());
  BOOST_REQUIRE(!miss.conditions.empty());
  BOOST_TEST(miss.conditions.back().text == "long_enough(F1.width)");
  BOOST_TEST(!miss.conditions.back().holds);
  BOOST_TEST(evaluate(rules, part, "long_enough(face135.width)") == "true");
}

BOOST_AUTO_TEST_CASE(rules_are_learned_beside_those_that_use_predicates) {
  const Part part = example("v_groove_resized");
  RuleSources sources = long_lands();
  const Lesson lesson = learn_rule(sources, sources.texts[0], {part}, "Seat");
  sources.texts[0].text = lesson.file;
  const Report report = recognize(Rules(sources), part);
  BOOST_TEST(features_of(report, "seat").at(0).faces == (Faces{59, 84, 110}));
  BOOST_TEST(features_of(report, "land").size() == 1U);
}

BOOST_AUTO_TEST_CASE(a_survey_proposes_examples_beside_rules_that_use_predicates) {
  Survey survey{Rules(long_lands())};
  survey.add(example("v_groove_resized"));
  BOOST_TEST(survey.groups().at(0).rule.find("example") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(every_call_can_be_cancelled) {
  const Options stop{.cancelled = [] { return true; }};
  const Rules rules;
  const Part shaft = example("v_groove_resized");
  const Sample pocket{example("one_pocket"), {199, 230, 254, 278, 295}, stop};
  BOOST_CHECK_EXCEPTION(Part::load(shaft.name(), stop), Cancelled, says("v_groove_resized.step: cancelled"));
  BOOST_CHECK_THROW(recognize(rules, shaft, stop), Cancelled);
  BOOST_CHECK_THROW(recognize_file(rules, shaft.name(), stop), Cancelled);
  BOOST_CHECK_THROW(explain(rules, shaft, 34, stop), Cancelled);
  BOOST_CHECK_THROW(learn_rule({}, {"new.rules"}, {shaft, {}, stop}, "Seat"), Cancelled);
  BOOST_CHECK_THROW(learn_rule({}, {"new.rules"}, pocket, "Nest"), Cancelled);
}

BOOST_AUTO_TEST_CASE(cancelling_midway_is_never_swallowed_and_spoils_nothing) {
  const Rules rules;
  const std::string path = testing::Sandbox::example("three_interacting");
  int asked = 0;
  const std::string whole = to_json(recognize_file(rules, path, {.cancelled = [&] { return ++asked < 0; }}));
  BOOST_REQUIRE(asked > 20);
  for (int stop_at = 1; stop_at <= asked; stop_at += asked / 20) {
    int count = 0;
    BOOST_CHECK_THROW(recognize_file(rules, path, {.cancelled = [&] { return ++count == stop_at; }}),
                      Cancelled);
  }
  BOOST_TEST(to_json(recognize_file(rules, path)) == whole);
}

BOOST_AUTO_TEST_CASE(a_spent_budget_is_named) {
  const Rules rules;
  const Part part = example("three_interacting");
  BOOST_CHECK_EXCEPTION(recognize(rules, part, {.limits = {.seconds = 1e-9}}), Error, says("`seconds`"));
  BOOST_CHECK_EXCEPTION(recognize(rules, part, {.limits = {.search_steps = 2}}), Error,
                        says("`search_steps`"));
  BOOST_CHECK_NO_THROW(recognize(rules, part, {.limits = {.seconds = 600}}));
}

}  // namespace
}  // namespace swarf
