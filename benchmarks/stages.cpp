// Times recognition as a whole, and then stage by stage.
//
// The library has no clocks in it: this file listens for the end of each of its stages.
#include <algorithm>
#include <stdexcept>

#include "api/stages.hpp"
#include "benchmarks/timing.hpp"
#include "step/index.hpp"
#include "swarf/file.hpp"
#include "swarf/format.hpp"
#include "swarf/part.hpp"

namespace swarf::bench {
namespace {

/// The places in a row of times that follow those of the stages.
constexpr std::size_t kJson = static_cast<std::size_t>(Stage::report) + 1, kIndex = kJson + 1;

Times whole(const Rules& rules, const std::string& path) {
  Stopwatch clock;
  {
    const Report report = recognize_file(rules, path);
    if (!report.error.empty()) throw std::runtime_error(report.error);
    to_jsonl(report);
  }
  return {clock.lap()};
}

Times by_stage(const Rules& rules, const std::string& path) {
  Times times(kIndex + 1);
  const Options options;
  Stopwatch clock;
  const Report report = run_stages(
      {rules.for_matching(), options, Watch(options, path), nullptr,
       [&](Stage stage, infer::Scene*) { times[static_cast<std::size_t>(stage)] += clock.lap(); }});
  clock.lap();
  to_jsonl(report);
  times[kJson] = clock.lap();

  // Building bodies includes indexing, which is therefore done once more and taken off.
  const std::string text = read_file(path);
  double& bodies = times[static_cast<std::size_t>(Stage::bodies)];
  clock.lap();
  const step::Index index(text);
  times[kIndex] = std::min(clock.lap(), bodies);
  bodies -= times[kIndex];
  return times;
}

}  // namespace
}  // namespace swarf::bench

int main(int argc, char** argv) {
  using namespace swarf::bench;
  const swarf::Rules rules;
  return time_files(
      argc, argv,
      {{{"whole"}, [&](const std::string& path) { return whole(rules, path); }},
       {{"bytes", "bodies", "model", "matches", "reading", "derived", "report", "json", "index"},
        [&](const std::string& path) { return by_stage(rules, path); }}});
}
