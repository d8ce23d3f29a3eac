#include "api/stages.hpp"

#include <boost/test/unit_test.hpp>

#include "machine/scene.hpp"
#include "swarf/format.hpp"
#include "tests/support/program.hpp"

BOOST_AUTO_TEST_CASE(each_stage_is_seen_once_and_in_order) {
  using swarf::Stage;
  const swarf::Rules rules;
  const swarf::Options options;
  const std::string path = swarf::testing::Sandbox::example("one_pocket");
  std::vector<std::pair<Stage, std::size_t>> seen;
  const swarf::Report report =
      swarf::run_stages({rules.for_matching(), options, swarf::Watch(options, path), nullptr,
                         [&](Stage stage, swarf::infer::Scene* scene) {
                           seen.emplace_back(stage, scene != nullptr ? scene->features.size() : 0);
                         }});
  // The pocket is a candidate until the reading is chosen.
  const decltype(seen) expected = {{Stage::bytes, 0},   {Stage::bodies, 0},  {Stage::model, 0},
                                   {Stage::matches, 0}, {Stage::reading, 1}, {Stage::derived, 1},
                                   {Stage::report, 1}};
  BOOST_TEST((seen == expected));
  BOOST_TEST(to_json(report) == to_json(recognize(rules, swarf::Part::load(path))));
}
