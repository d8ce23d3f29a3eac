// What a change of rules would do to parts, such as that of a lesson before it is saved.
#pragma once

#include <string>
#include <vector>

#include "swarf/part.hpp"
#include "swarf/rules.hpp"
#include "swarf/tools.hpp"

namespace swarf {

/// The features that one type loses: they are gone, or have another type or other faces.
struct Loss {
  std::string type;
  std::size_t features = 0, parts = 0;
};

struct PartImpact {
  std::string file;
  std::vector<FeatureChange> changes;
};

/// Recognises each part with the rules before and after one of them was taught.
class Impact {
 public:
  /// `type` is that of the taught rule.
  Impact(Rules before, Rules after, std::string type, Options options = {});

  /// A feature that has one of the `taught` faces was meant to change, and is left out.
  void add(const Part& part, const std::vector<FaceNumber>& taught = {});

  [[nodiscard]] std::size_t parts() const { return parts_; }
  /// The parts on which something changes, in the order added.
  [[nodiscard]] const std::vector<PartImpact>& changed() const { return changed_; }
  /// How many features the taught rule gains, and how many it gives up.
  [[nodiscard]] std::size_t gained() const { return gained_; }
  [[nodiscard]] std::size_t released() const { return released_; }
  /// What the other types lose, the most first.
  [[nodiscard]] std::vector<Loss> losses() const;

 private:
  Rules before_, after_;
  std::string type_;
  Options options_;
  std::size_t parts_ = 0, gained_ = 0, released_ = 0;
  std::vector<PartImpact> changed_;
};

/// The totals, a line for each type that loses features, and the first few parts that change.
std::string to_text(const Impact& impact);

}  // namespace swarf
