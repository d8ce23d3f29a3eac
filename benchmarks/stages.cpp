// Times recognition as a whole, and then stage by stage.
//
// The library has no clocks in it, so the stages are called from here in the order of `recognize_file`. Their
// JSON has to be the same as that of the whole, so this file cannot fall behind the engine unnoticed.
#include <algorithm>
#include <map>
#include <stdexcept>

#include "benchmarks/timing.hpp"
#include "infer/composite_rules.hpp"
#include "infer/findings.hpp"
#include "infer/graph_rules.hpp"
#include "infer/slide.hpp"
#include "step/index.hpp"
#include "step/reader.hpp"
#include "swarf/file.hpp"
#include "swarf/format.hpp"
#include "swarf/part.hpp"

namespace swarf::bench {
namespace {

enum Stage {
  reading,
  indexing,
  bodies,
  turning,
  profile,
  graph,
  composite,
  describing,
  checks,
  json,
  stages
};

/// Adds the time since the last stage to the one that has just ended.
class StageClock {
 public:
  void end(Stage stage) { times[stage] += clock_.lap(); }
  void skip() { clock_.lap(); }

  Times times = Times(stages);

 private:
  Stopwatch clock_;
};

Body recognize_body(const infer::Knowledge& knowledge, const Part& part, const brep::Body& body,
                    StageClock& clock) {
  infer::Scene scene(part, body, {});
  clock.end(turning);
  infer::Machine machine(knowledge, scene);
  slide_all(knowledge, machine, scene);
  clock.end(profile);
  if (!scene.turning.purely_turned) apply_graph_rules(knowledge, machine, scene);
  clock.end(graph);
  apply_composite_rules(knowledge, machine, scene);
  clock.end(composite);
  Body described = describe_body(scene);
  clock.end(describing);
  for (const infer::Match& match : apply_checks(knowledge, scene))
    described.findings.push_back(describe_finding(scene, match));
  clock.end(checks);
  return described;
}

class Recognition {
 public:
  Times whole(const std::string& path) {
    Stopwatch clock;
    Report report = recognize_file(rules_, path);
    const std::string text = to_jsonl(report);
    report.bodies.clear();
    const double time = clock.lap();
    if (!report.error.empty()) throw std::runtime_error(report.error);
    expected_[path] = {std::move(report), std::hash<std::string>()(text)};
    return {time};
  }

  /// Follows `whole` on the same file.
  [[nodiscard]] Times by_stage(const std::string& path) const {
    const Expected& expected = expected_.at(path);
    Report report = expected.without_bodies;
    StageClock clock;
    const std::string text = read_file(path);
    clock.end(reading);
    const Part part = Part::parse(text, path);
    clock.end(bodies);
    for (const brep::Body& body : part.model().bodies) {
      report.bodies.push_back(recognize_body(rules_.for_matching(), part, body, clock));
      clock.skip();
    }
    const std::string written = to_jsonl(report);
    clock.end(json);
    if (std::hash<std::string>()(written) != expected.hash)
      throw std::logic_error(path +
                             ": the stages in benchmarks/stages.cpp no longer give the engine's result");
    return with_indexing(text, std::move(clock.times));
  }

 private:
  struct Expected {
    Report without_bodies;
    std::size_t hash = 0;
  };

  /// Parsing includes indexing, which is therefore done once more and taken off.
  static Times with_indexing(std::string_view text, Times times) {
    Stopwatch clock;
    const step::Index index(text);
    times[indexing] = std::min(clock.lap(), times[bodies]);
    times[bodies] -= times[indexing];
    return times;
  }

  Rules rules_;
  std::map<std::string, Expected> expected_;
};

}  // namespace
}  // namespace swarf::bench

int main(int argc, char** argv) {
  swarf::bench::Recognition recognition;
  return swarf::bench::time_files(
      argc, argv,
      {{{"whole"}, [&](const std::string& path) { return recognition.whole(path); }},
       {{"read", "index", "bodies", "turning", "profile", "graph", "composite", "describe", "checks", "json"},
        [&](const std::string& path) { return recognition.by_stage(path); }}});
}
