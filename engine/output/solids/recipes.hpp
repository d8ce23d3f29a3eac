// Describes what comes off a body as shapes that the module can build.
#pragma once

#include <unordered_map>

#include "machine/scene.hpp"
#include "output/solids/order.hpp"
#include "swarf/part.hpp"

namespace swarf::solids {

class Recipes {
 public:
  /// `found` is the report on `body`, made with these `options`.
  Recipes(const Part& part, const brep::Body& body, const Body& found, const Options& options);

  Stock stock();
  /// Its sweeps are those that the report's volume is of: a run of profile, or prisms.
  [[nodiscard]] Cut cut(const Feature& feature) const;

 private:
  [[nodiscard]] std::vector<Sweep> turned(const Run& run) const;

  const brep::Body& body_;
  const Body& found_;
  infer::Scene scene_;
  std::unordered_map<FaceNumber, brep::FaceId> ids_;
};

}  // namespace swarf::solids
