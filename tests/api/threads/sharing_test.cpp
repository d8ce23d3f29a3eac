// Threads that share rules and parts. The `tsan` preset runs this under ThreadSanitizer.
#include <atomic>
#include <boost/test/unit_test.hpp>
#include <latch>
#include <thread>

#include "swarf/swarf.hpp"
#include "tests/support/program.hpp"

namespace swarf {
namespace {

constexpr std::size_t kThreads = 8;

/// What each thread made. They start together, so that they meet in whatever is done on first use.
std::vector<std::string> in_threads(const std::function<std::string(std::size_t)>& work) {
  std::vector<std::string> results(kThreads);
  std::latch start(kThreads);
  std::vector<std::jthread> threads;
  threads.reserve(kThreads);
  for (std::size_t i = 0; i < kThreads; ++i) {
    threads.emplace_back([&, i] {
      start.arrive_and_wait();
      try {
        results[i] = work(i);
      } catch (const std::exception& error) {
        results[i] = error.what();
      }
    });
  }
  threads.clear();
  return results;
}

std::string all_about(const Rules& rules, const Part& part) {
  const Report report = recognize(rules, part);
  return to_json(report) + to_text(explain(rules, part, report.bodies.at(0).features.at(0).faces.at(0)));
}

BOOST_AUTO_TEST_CASE(eight_threads_share_one_rule_set_and_one_part) {
  for (const char* name : {"case_study_1", "three_interacting", "stepped_hole"}) {
    const std::string path = testing::Sandbox::example(name);
    const Rules rules;
    const Part part = Part::load(path);
    const auto results = in_threads([&](std::size_t) { return all_about(rules, part); });
    const std::string alone = all_about(Rules(), Part::load(path));
    for (const std::string& result : results) BOOST_TEST(result == alone);
  }
}

BOOST_AUTO_TEST_CASE(threads_list_test_and_recognise_with_a_hosts_rules_at_once) {
  std::atomic<int> calls = 0;
  const RuleSources sources{
      .texts = {{"host.rules",
                 "feature land \"Land\" {\n family cylinder\n on external\n F1 cylinder\n where wanted(F1)\n "
                 "example (10, 30) (10, 0)\n}\n"}},
      .predicates = {{"wanted", {"segment"}, [&](const Call&) { return ++calls > 0; }}}};
  const auto job = [](const Rules& rules, std::size_t number) -> std::string {
    if (number % 4 == 0) return std::to_string(rules.list().size()) + rules.disassemble("facing");
    if (number % 4 == 1) return "failure: " + rules.test().at(0).failure;
    return all_about(rules,
                     Part::load(testing::Sandbox::example(number % 4 == 2 ? "case_study_2" : "one_pocket")));
  };
  const Rules shared(sources);
  const auto results = in_threads([&](std::size_t number) { return job(shared, number); });
  BOOST_TEST(calls > 0);
  const Rules own(sources);
  for (std::size_t i = 0; i < kThreads; ++i) BOOST_TEST(results[i] == job(own, i));
}

BOOST_AUTO_TEST_CASE(cancelling_one_thread_leaves_the_others_alone) {
  const Rules rules;
  const Part part = Part::load(testing::Sandbox::example("two_pockets"));
  const auto results = in_threads([&](std::size_t number) {
    int asked = 0;
    return to_json(recognize(rules, part, {.cancelled = [&] { return number % 2 == 1 && ++asked > 3; }}));
  });
  for (std::size_t i = 0; i < kThreads; ++i)
    BOOST_TEST(results[i] == (i % 2 == 1 ? part.name() + ": cancelled" : to_json(recognize(rules, part))));
}

}  // namespace
}  // namespace swarf
