// Features that cut into each other. Every expected size is that of the cutter in the test.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <set>

#include "swarf/swarf.hpp"
#include "tests/workshop/crossing_cuts.hpp"

namespace {

using namespace workshop;
using swarf::Body;
using swarf::Feature;

Body body_of(const Solid& solid, const swarf::Options& options = {}) {
  static const swarf::Rules rules;
  return recognize(rules, swarf::Part::parse(step_text(solid), "part"), options).bodies.at(0);
}

Feature only(const Body& body, const std::string& type) {
  BOOST_TEST_REQUIRE(std::ranges::count(body.features, type, &Feature::type) == 1, "one " << type);
  return *std::ranges::find(body.features, type, &Feature::type);
}

double size(const Feature& feature, const std::string& name) { return feature.number(name).value_or(-1); }

Solid pocket() { return box({10, 10, 20}, {40, 30, 31}); }
Solid cross_slot() { return box({22, -1, 15}, {28, 41, 31}); }

}  // namespace

BOOST_AUTO_TEST_SUITE(interactions, *boost::unit_test::tolerance(1e-6))

BOOST_AUTO_TEST_CASE(a_pocket_cut_in_two_is_rejoined_in_any_pose) {
  const Body body = body_of(rotated(cut(test_block(), {pocket(), cross_slot()}), {1, 2, 3}, 40));
  const Feature found = only(body, "rectangular_pocket");
  BOOST_TEST(found.faces.size() == 8U);
  BOOST_TEST(size(found, "length") == 30.0);
  BOOST_TEST(found.volume.value_or(0) == 30.0 * 20 * 10);
  BOOST_TEST(found.virtual_faces.empty());
  BOOST_TEST_REQUIRE(found.meets.size() == 1U);
  BOOST_TEST(body.features[found.meets[0]].type == "rectangular_through_slot");
}

BOOST_AUTO_TEST_CASE(a_lost_wall_of_a_hexagon_is_put_back_in_its_place) {
  const Solid hexagon = moved(extrude(polygon(6, 10), 20, 31), {20, 20, 0});
  const Feature found =
      only(body_of(cut(test_block(), {hexagon, box({-1, 27, 10}, {61, 33, 31})})), "six_sided_pocket");
  BOOST_TEST(size(found, "across_flats") == 10 * std::sqrt(3.0));
  BOOST_TEST_REQUIRE(found.virtual_faces.size() == 1U);
  BOOST_TEST(found.virtual_faces[0].corners.at(0).y == 20 + 5 * std::sqrt(3.0));
  BOOST_TEST(found.at_least.empty());
}

BOOST_AUTO_TEST_CASE(a_size_that_ends_on_a_lost_wall_is_marked_as_a_lower_bound) {
  const Body body =
      body_of(cut(test_block(), {box({10, 10, 20}, {30, 22, 31}), box({25, 5, 10}, {50, 35, 31})}));
  const auto shallow =
      std::ranges::find_if(body.features, [](const Feature& each) { return !each.virtual_faces.empty(); });
  BOOST_TEST_REQUIRE((shallow != body.features.end()));
  BOOST_TEST(size(*shallow, "length") == 15.0);
  BOOST_TEST(shallow->at_least == std::vector<std::string>{"length"}, boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_rule_file_changes_the_points_that_readings_get) {
  const Outline octagon = {{15, 10}, {45, 10}, {50, 15}, {50, 25}, {45, 30}, {15, 30}, {10, 25}, {10, 15}};
  const auto part = swarf::Part::parse(step_text(cut(test_block(), extrude(octagon, 22, 31))), "part");
  const swarf::Rules eager(
      {.texts = {
           {"eager.rules", "override table reading_points {\n what, points\n \"named face\", 12\n}\n"}}});
  BOOST_TEST(recognize(swarf::Rules(), part).bodies.at(0).features.size() == 1U);
  BOOST_TEST(recognize(eager, part).bodies.at(0).features.size() == 5U);
}

BOOST_AUTO_TEST_CASE(a_cut_that_stands_alone_is_offered_from_its_other_side) {
  const Solid notch = fillet(box({20, -5, -1}, {40, 12, 31}), {{20, 12, 15}, {40, 12, 15}}, 3);
  const Body body = body_of(cut(test_block(), notch), {.interpretations = 3});
  BOOST_TEST_REQUIRE(body.interactions.size() == 1U);
  const auto& readings = body.interactions[0].interpretations;
  BOOST_TEST_REQUIRE(readings.size() >= 2U);
  BOOST_TEST(readings[0].features.at(0).type == "notch");
  BOOST_TEST(readings[1].features.at(0).type == "open_slot");
}

BOOST_AUTO_TEST_CASE(a_pocket_that_ends_in_a_tunnel_gets_a_virtual_floor) {
  const Body body =
      body_of(cut(test_block(), {box({20, 15, 12}, {30, 25, 31}), box({-1, 10, 8}, {61, 30, 16})}));
  const Feature found = only(body, "rectangular_pocket");
  BOOST_TEST_REQUIRE(found.virtual_faces.size() == 1U);
  BOOST_TEST(found.virtual_faces[0].normal.z == 1.0);
  BOOST_TEST(found.at_least == std::vector<std::string>{"depth"}, boost::test_tools::per_element());
  BOOST_TEST(only(body, "rectangular_passage").tool_directions.size() == 2U);
}

BOOST_AUTO_TEST_CASE(two_pockets_share_one_floor) {
  const Body body = body_of(cut(test_block(), {pocket(), box({30, 20, 20}, {55, 36, 31})}));
  BOOST_TEST_REQUIRE(body.features.size() == 2U);
  std::set<swarf::FaceNumber> faces(body.features[0].faces.begin(), body.features[0].faces.end());
  faces.insert(body.features[1].faces.begin(), body.features[1].faces.end());
  BOOST_TEST(body.features[0].faces.size() + body.features[1].faces.size() == 10U);
  BOOST_TEST(faces.size() == 9U);
  BOOST_TEST(size(body.features[0], "length") + size(body.features[1], "length") == 30.0 + 25);
}

BOOST_AUTO_TEST_CASE(flush_pockets_with_material_between_them_stay_apart) {
  const Body body =
      body_of(cut(test_block(), {box({5, 10, 20}, {25, 30, 31}), box({30, 10, 20}, {50, 30, 31})}));
  BOOST_TEST(std::ranges::count(body.features, "rectangular_pocket", &Feature::type) == 2);
  BOOST_TEST(body.interactions.empty());
}

BOOST_AUTO_TEST_CASE(broken_holes_keep_their_diameters_and_volumes) {
  const Body body = body_of(damaged_part());
  BOOST_TEST(only(body, "through_hole").volume.value_or(0) == swarf::brep::pi * 25 * 30);
  BOOST_TEST(size(only(body, "blind_hole"), "diameter") == 8.0);
  BOOST_TEST(body.undefined.empty());
}

BOOST_AUTO_TEST_CASE(a_users_rule_survives_interaction_only_if_it_allows_pieces) {
  const swarf::Part part = swarf::Part::parse(step_text(cut(test_block(), {pocket(), cross_slot()})), "part");
  const auto found = [&](const std::string& line) {
    const std::string text =
        "feature mine {\n on graph\n floor plane\n walls closed chain of 4 plane on floor\n" + line + "}";
    return recognize(swarf::Rules({.standard = false, .texts = {{"mine.rules", text}}}), part)
        .bodies.at(0)
        .features.size();
  };
  BOOST_TEST(found("") == 0U);
  BOOST_TEST(found("pieces floor, walls\n") == 1U);
}

BOOST_AUTO_TEST_CASE(readings_are_distinct_and_cut_the_step_before_the_pocket_below_it) {
  const Solid solid = cut(test_block(), {box({-1, -1, 22}, {30, 41, 31}), box({-1, 17, 16}, {61, 23, 31}),
                                         box({5, 4, 10}, {15, 12, 31})});
  const Body body = body_of(solid, {.interpretations = 5});
  BOOST_TEST_REQUIRE(body.interactions.size() == 1U);
  const auto& readings = body.interactions[0].interpretations;
  BOOST_TEST(readings.at(0).features.front().type == "rectangular_through_step");
  BOOST_TEST(readings.at(0).features.back().type == "rectangular_pocket");
  std::set<std::multiset<std::pair<std::string, std::vector<swarf::FaceNumber>>>> distinct;
  for (const swarf::Interpretation& reading : readings) {
    std::multiset<std::pair<std::string, std::vector<swarf::FaceNumber>>> features;
    for (const Feature& feature : reading.features) features.emplace(feature.type, feature.faces);
    distinct.insert(features);
  }
  BOOST_TEST(distinct.size() == readings.size());
}

BOOST_AUTO_TEST_CASE(every_cut_of_a_lattice_is_found_once) {
  const Body body = body_of(lattice(5, 3));
  BOOST_TEST(std::ranges::count(body.features, "rectangular_through_slot", &Feature::type) == 10);
  BOOST_TEST(std::ranges::count(body.features, "rectangular_pocket", &Feature::type) == 3);
}

BOOST_AUTO_TEST_CASE(the_volumes_of_a_turned_part_add_up_to_what_the_bar_loses) {
  const Solid shaft = revolve({{4, 0}, {20, 0}, {20, 10}, {20, 20, {{15, 15}}}, {20, 30}, {12, 40}, {4, 40}});
  double removed = 0;
  for (const Feature& feature : body_of(shaft).features)
    removed += feature.members.empty() ? feature.volume.value_or(0) : 0;
  const double pi = swarf::brep::pi;
  const double bore = pi * 16 * 40;
  const double groove = pi * 25 / 2 * 2 * pi * (20 - 4 * 5 / (3 * pi));
  const double taper = pi * 10 * (400 - (400 + 240 + 144) / 3.0);
  BOOST_TEST(removed == bore + groove + taper);
}

BOOST_AUTO_TEST_SUITE_END()
