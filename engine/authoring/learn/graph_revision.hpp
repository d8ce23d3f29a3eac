// What widening and narrowing a graph rule share.
#pragma once

#include "authoring/learn/graph_lesson.hpp"

namespace swarf::learn {

/// A place where a rule matches.
struct Place {
  std::vector<FaceNumber> faces;  ///< Sorted.
  std::vector<Parameter> parameters;

  [[nodiscard]] std::optional<double> number(std::string_view name) const;
};

/// Whether to take only the matches that the best reading keeps.
enum class Matches : std::uint8_t { kept, all };

std::vector<Place> places_on(const Revision& revision, const Part& part, const Options& options,
                             Matches which);

/// The rule's line `example "PART" gives found = N`, which is how it records a refused place on a part where
/// it also matches rightly. Null if it has none for this part.
const dsl::syntax::Example* count_example(const Revision& revision, const Part& part);

/// Formats the rule and runs all examples, as `conclude` does.
Lesson conclude_graph(const Revision& before, const Revision& after, std::vector<FaceNumber> faces,
                      std::vector<std::string> notes);

}  // namespace swarf::learn
