// Describes what comes off a body as shapes that the module can build.
#pragma once

#include <unordered_map>

#include "machine/scene.hpp"
#include "output/solids/order.hpp"
#include "swarf/part.hpp"

namespace swarf::solids {

class Recipes {
 public:
  /// `options` are those of the report on `body`.
  Recipes(const Part& part, const brep::Body& body, const Options& options);

  Stock stock();
  /// Its sweeps are the feature's cuts, unless one of those has draft.
  [[nodiscard]] Cut cut(const Feature& feature) const;

 private:
  const brep::Body& body_;
  infer::Scene scene_;
  std::unordered_map<FaceNumber, brep::FaceId> ids_;
};

}  // namespace swarf::solids
