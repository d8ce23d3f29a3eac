#include "benchmarks/clips_engine.hpp"

#include <bit>
#include <cmath>

#include "benchmarks/timing.hpp"
#include "swarf/error.hpp"

extern "C" {
#include <clips/clips.h>
}

namespace swarf::bench {
namespace {

DATA_OBJECT datum(unsigned short kind, void* value) {
  DATA_OBJECT made{};
  made.type = kind;
  made.value = value;
  return made;
}

std::array<double, kClipsMeasures.size()> measures_of(const infer::Outline& outline,
                                                      const infer::Stretch& s) {
  return {s.start.x,
          s.start.z,
          s.end.x,
          s.end.z,
          outline.height(s.start.x),
          outline.height(s.end.x),
          std::isnan(s.radius) ? 0 : s.radius,
          outline.heights(s).low,
          s.z.size(),
          s.x.size(),
          std::atan2(std::abs(s.end.x - s.start.x), std::abs(s.end.z - s.start.z))};
}

/// The words for a segment's surface and form.
std::pair<const char*, const char*> words_of(const infer::Outline& outline, const infer::Stretch& segment) {
  constexpr std::array surfaces = {"plane", "cylinder", "cone", "torus", "sphere", "spline"};
  const auto bit = static_cast<std::size_t>(std::countr_zero(segment.type)) % 16;
  const char* const surface = surfaces.at(bit / 2);
  if (!std::isnan(segment.radius)) return {surface, bit % 2 == 0 ? "concave" : "convex"};
  return {surface, outline.height(segment.end.x) < outline.height(segment.start.x) ? "falling" : "rising"};
}

}  // namespace

ClipsEngine::ClipsEngine(const infer::Knowledge& knowledge, ClipsStyle style)
    : environment_(CreateEnvironment(), [](void* environment) { DestroyEnvironment(environment); }),
      style_(style) {
  void* const clips = environment_.get();
  SetEnvironmentContext(clips, this);
  // CLIPS takes every function as one type, and calls it as the letter says: 'v' is for `void`.
  EnvDefineFunction(clips, "found", 'v', std::bit_cast<int (*)(void*)>(&on_found), "on_found");
  const std::string text = to_clips(knowledge, style);
  OpenStringSource(clips, "rules", text.c_str(), 0);
  const bool loaded = LoadConstructsFromLogicalName(clips, "rules") != 0;
  CloseStringSource(clips, "rules");
  if (!loaded) throw Error("CLIPS refuses the translated rules");
}

void ClipsEngine::on_found(void* environment) {
  const auto whole = [&](int place) { return static_cast<std::size_t>(EnvRtnLong(environment, place)); };
  Found found{whole(1), whole(2), whole(3)};
  for (int place = EnvRtnArgCount(environment); place > 3; --place)
    found.parameters += EnvRtnDouble(environment, place);
  Found& best = static_cast<ClipsEngine*>(GetEnvironmentContext(environment))->best_[found.first];
  if (found.count > best.count || (found.count == best.count && found.rank < best.rank)) best = found;
}

void* ClipsEngine::fact_of(const infer::Outline& outline, std::size_t at) const {
  void* const clips = environment_.get();
  void* const made = EnvCreateFact(clips, EnvFindDeftemplate(clips, "segment"));
  const auto put = [&](const char* slot, DATA_OBJECT value) { EnvPutFactSlot(clips, made, slot, &value); };
  const auto [surface, form] = words_of(outline, outline.segments[at]);
  put("surface", datum(SYMBOL, EnvAddSymbol(clips, surface)));
  put("form", datum(SYMBOL, EnvAddSymbol(clips, form)));
  put("claimable",
      datum(SYMBOL, EnvAddSymbol(clips, outline.shape->profile[at].faces.empty() ? "no" : "yes")));
  put("at", datum(INTEGER, EnvAddLong(clips, static_cast<long long>(at))));
  put("next", datum(INTEGER, EnvAddLong(clips, static_cast<long long>(at) + 1)));
  const auto measures = measures_of(outline, outline.segments[at]);
  for (std::size_t i = 0; i < measures.size(); ++i)
    put(kClipsMeasures.at(i), datum(FLOAT, EnvAddDouble(clips, measures.at(i))));
  return made;
}

double ClipsEngine::match(const infer::Outline& outline, double tolerance, std::vector<Found>& features) {
  void* const clips = environment_.get();
  EnvReset(clips);
  DATA_OBJECT length = datum(FLOAT, EnvAddDouble(clips, tolerance));
  EnvSetDefglobalValue(clips, "length", &length);
  if (style_ == ClipsStyle::cursor) EnvAssertString(clips, "(cursor 0)");
  best_.assign(outline.segments.size(), {});
  EnvIncrementGCLocks(clips);  // Or asserting one fact would free the values of the next.
  std::vector<void*> facts(outline.segments.size());
  for (std::size_t at = 0; at < facts.size(); ++at) facts[at] = fact_of(outline, at);

  Stopwatch stopwatch;
  for (void* const each : facts) EnvAssert(clips, each);
  double time = stopwatch.lap();
  EnvDecrementGCLocks(clips);
  stopwatch.lap();
  EnvRun(clips, -1);
  time += stopwatch.lap();

  for (std::size_t at = 0; at < best_.size(); at += std::max<std::size_t>(best_[at].count, 1)) {
    if (best_[at].count > 0) features.push_back(best_[at]);
  }
  return time;
}

}  // namespace swarf::bench
