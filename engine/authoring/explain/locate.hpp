// Finds a face of a part by its number.
#pragma once

#include <fmt/core.h>

#include <algorithm>

#include "step/reader.hpp"
#include "swarf/part.hpp"

namespace swarf::explanation {

struct Location {
  const brep::Body* body = nullptr;
  brep::FaceId face{};
};

/// Throws `Error` if the part has no such face.
inline Location locate(const Part& part, FaceNumber number) {
  for (const brep::Body& body : part.model().bodies) {
    const auto found = std::ranges::find(body.faces, number, &brep::Face::entity);
    if (found != body.faces.end())
      return {&body, brep::FaceId{static_cast<std::uint32_t>(found - body.faces.begin())}};
  }
  throw Error(fmt::format("{}: there is no face {}; `faces` lists them", part.name(), number));
}

}  // namespace swarf::explanation
