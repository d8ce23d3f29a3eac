// Times profile matching alone: as rules grow from 100 to 10,000, and against CLIPS on the same facts.
//
// Usage: bench_matching [--rounds N] FOLDER...     It prints one JSON object.
//
// The parts are read and their profiles measured beforehand. A time is the sum over the bodies, in
// milliseconds, of the least of several passes, since whatever else the machine does can only add to it.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <filesystem>
#include <numeric>

#include "benchmarks/clips_engine.hpp"
#include "benchmarks/rule_sets.hpp"
#include "benchmarks/timing.hpp"
#include "match/slide.hpp"
#include "step/reader.hpp"
#include "swarf/file.hpp"
#include "swarf/swarf.hpp"
#include "swarf/text.hpp"

namespace swarf::bench {
namespace {

constexpr int kPassesPerRound = 3;
/// Parameters are summed in a different order by the two engines.
constexpr double kRounding = 1e-9;

struct Result {
  double time = 0;
  std::vector<Found> features;
};

class Profiles {
 public:
  /// Leaves out the files that swarf refuses.
  void add_folder(const std::string& folder) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.path().extension() != ".step" && entry.path().extension() != ".stp") continue;
      try {
        add(Part::load(entry.path()));
      } catch (const Error& error) {
        fmt::print(stderr, "{}\n", error.what());
      }
    }
  }

  Result by_swarf(const infer::Knowledge& knowledge, int passes) {
    Result result{least_time(passes, [&](infer::Scene& scene) {
      scene.features.clear();
      scene.undefined.clear();
      scene.kept.release({});
      Stopwatch stopwatch;
      infer::Machine machine(knowledge, scene);
      infer::slide_all(knowledge, machine, scene);
      return stopwatch.lap();
    })};
    for (const infer::Scene& scene : scenes_) {
      for (const infer::Match& match : scene.features) result.features.push_back(found_of(knowledge, match));
    }
    return result;
  }

  Result by_clips(const infer::Knowledge& knowledge, ClipsStyle style, int passes) {
    ClipsEngine clips(knowledge, style);
    Result result;
    result.time = least_time(passes, [&](const infer::Scene& scene) {
      if (&scene == &scenes_.front()) result.features.clear();
      double time = 0;
      for (std::size_t shape = 0; shape < scene.shape_count(); ++shape)
        time += clips.match(scene.outline(shape, false), scene.tolerance, result.features);
      return time;
    });
    return result;
  }

  std::size_t shapes = 0, segments = 0;

 private:
  /// Each pass goes over all the bodies, so that none is timed straight after itself.
  double least_time(int passes, const std::function<double(infer::Scene&)>& time_of) {
    std::vector<double> least(scenes_.size(), brep::infinity);
    for (int pass = 0; pass < passes; ++pass) {
      for (std::size_t i = 0; i < least.size(); ++i) least[i] = std::min(least[i], time_of(scenes_[i]));
    }
    return std::accumulate(least.begin(), least.end(), 0.0);
  }

  void add(const Part& part) {
    for (const brep::Body& body : parts_.emplace_back(part).model().bodies) {
      const infer::Scene& scene = scenes_.emplace_back(body, false);
      shapes += scene.shape_count();
      for (std::size_t shape = 0; shape < scene.shape_count(); ++shape)
        segments += scene.outline(shape, false).segments.size();
      if (scene.shape_count() == 0) scenes_.pop_back();
    }
  }

  static Found found_of(const infer::Knowledge& knowledge, const infer::Match& match) {
    const auto rank = std::ranges::find(knowledge.ranking, match.rule) - knowledge.ranking.begin();
    Found found{static_cast<std::size_t>(rank), match.bundle->first, match.bundle->count};
    for (std::size_t i = 0; i < match.values.size(); ++i) {
      if (match.rule->program->variables[i].role == dsl::Variable::Role::parameter)
        found.parameters += match.values[i].x;
    }
    return found;
  }

  std::deque<Part> parts_;
  std::deque<infer::Scene> scenes_;
};

Rules rules_of(const std::string& text) { return Rules({.standard = false, .texts = {{"benchmark", text}}}); }

bool same(const Found& a, const Found& b) {
  return a.rank == b.rank && a.first == b.first && a.count == b.count &&
         std::abs(a.parameters - b.parameters) < kRounding;
}

void keep_faster(Result& best, Result other) {
  if (other.time < best.time) best = std::move(other);
}

/// `general` are rules that both sets have beside those that `generate` makes.
std::string growth(Profiles& profiles, const char* name, std::string (*generate)(int),
                   const std::string& general, int passes) {
  const auto shared = static_cast<int>(rules_of(general).list().size());
  const Rules few = rules_of(general + generate(100 - shared));
  const Rules many = rules_of(general + generate(10'000 - shared));
  Result small{brep::infinity};
  Result large{brep::infinity};
  // They take turns, so that a slow spell of the machine does not fall on one of them alone.
  for (int turn = 0; turn < passes; ++turn) {
    keep_faster(small, profiles.by_swarf(few.knowledge(), kPassesPerRound));
    keep_faster(large, profiles.by_swarf(many.knowledge(), kPassesPerRound));
  }
  return fmt::format(
      R"({{"set": "{}", "ms_100": {:.4f}, "ms_10000": {:.4f}, "matches_100": {}, "matches_10000": {}}})",
      name, small.time, large.time, small.features.size(), large.features.size());
}

std::string against_clips(Profiles& profiles, const char* name, const std::string& text, int passes) {
  const Rules rules = rules_of(text);
  const Result own = profiles.by_swarf(rules.knowledge(), passes);
  const Result everywhere = profiles.by_clips(rules.knowledge(), ClipsStyle::everywhere, passes);
  const Result cursor = profiles.by_clips(rules.knowledge(), ClipsStyle::cursor, passes);
  if (!std::ranges::equal(own.features, everywhere.features, same) ||
      !std::ranges::equal(own.features, cursor.features, same))
    throw Error(fmt::format("CLIPS and swarf find different features with the rules `{}`", name));
  return fmt::format(R"({{"set": "{}", "rules": {}, "matches": {}, "swarf_ms": {:.4f}, )"
                     R"("clips_everywhere_ms": {:.4f}, "clips_cursor_ms": {:.4f}}})",
                     name, rules.list().size(), own.features.size(), own.time, everywhere.time, cursor.time);
}

void run(std::span<char*> words) {
  int rounds = 3;
  if (words.size() > 1 && std::string_view(words[0]) == "--rounds") {
    rounds = std::max(1, std::stoi(words[1]));
    words = words.subspan(2);
  }
  if (words.empty()) throw Error("usage: bench_matching [--rounds N] FOLDER...");
  Profiles profiles;
  for (const char* folder : words) profiles.add_folder(folder);
  if (profiles.segments == 0) throw Error("these parts have no profiles");

  const int passes = rounds * kPassesPerRound;
  const std::string general = read_file(SWARF_TURNING_RULES);
  const std::vector<std::string> grown = {
      growth(profiles, "types", rules_by_types, general, passes),
      growth(profiles, "sizes", rules_by_sizes, general, passes),
      growth(profiles, "types alone", rules_by_types, "", passes),
      growth(profiles, "sizes alone", rules_by_sizes, "", passes),
  };
  const auto shared = static_cast<int>(rules_of(general).list().size());
  const std::vector<std::string> compared = {
      against_clips(profiles, "general", general, passes),
      against_clips(profiles, "types", general + rules_by_types(100 - shared), passes),
      against_clips(profiles, "sizes", general + rules_by_sizes(100 - shared), passes),
      against_clips(profiles, "types", general + rules_by_types(1000 - shared), passes),
      against_clips(profiles, "sizes", general + rules_by_sizes(1000 - shared), passes),
  };
  fmt::print("{{\"profiles\": {}, \"segments\": {},\n \"growth\": [\n  {}],\n \"clips\": [\n  {}]}}\n",
             profiles.shapes, profiles.segments, joined(grown, ",\n  "), joined(compared, ",\n  "));
}

}  // namespace
}  // namespace swarf::bench

int main(int argc, char** argv) {
  try {
    swarf::bench::run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench_matching: %s\n", error.what());
    return 1;
  }
}
