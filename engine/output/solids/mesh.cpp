// Meshes a part, one body to a call of the module.
#include <fmt/core.h>

#include "output/solids/messages.hpp"
#include "output/solids/module.hpp"
#include "step/reader.hpp"
#include "swarf/error.hpp"
#include "swarf/text.hpp"

namespace swarf {

Mesh mesh(const Part& part, const Fineness& fineness, const Options& options) {
  // Finer than this, a mesh outgrows the memory.
  constexpr Fineness finest{1e-6, 1};
  constexpr Fineness coarsest{1, 90};
  const bool in_range = fineness.sag >= finest.sag && fineness.sag <= coarsest.sag &&
                        fineness.angle >= finest.angle && fineness.angle <= coarsest.angle;
  if (!in_range) throw Error("a mesh's sag is from 0.000001 to 1, and its angle from 1 to 90 degrees");

  const Watch watch(options, part.name());
  Mesh result;
  for (const brep::Body& body : part.model().bodies) {
    const std::string reply = call_module(solids::Job::mesh, solids::pack(body, fineness), watch);
    std::vector<std::string> bare;
    for (const FaceMesh& face : result.bodies.emplace_back(solids::Unpacker(reply).take<BodyMesh>()).faces) {
      if (face.triangles.empty()) bare.push_back(fmt::format("#{}", face.face));
    }
    if (bare.empty()) continue;
    result.warnings.push_back(fmt::format("{}: {} could not be meshed: {}", part.name(),
                                          counted(bare.size(), "face"), joined(bare, ", ")));
  }
  return result;
}

}  // namespace swarf
