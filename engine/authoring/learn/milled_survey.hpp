// The milled half of a survey: groups of undefined faces that lie on no profile.
#pragma once

#include <map>

#include "authoring/learn/graph_lesson.hpp"

namespace swarf::learn {

struct MilledGroup {
  std::string shape;
  std::vector<Sighting> sightings;
  std::optional<GraphDraft> draft;  ///< From the first sighting.
  std::string obstacle;             ///< Why there is no draft.
};

class MilledSurvey {
 public:
  void add(const Part& part, const Patch& patch, const Options& options);
  /// The commonest first.
  [[nodiscard]] std::vector<MilledGroup> ranked() const;

 private:
  std::map<std::string, MilledGroup> groups_;
};

}  // namespace swarf::learn
