// A body's mesh as the arrays that a graphics card takes. `PackedMesh` in web/data.js is the other end.
#pragma once

#include "swarf/json_writer.hpp"
#include "swarf/solids.hpp"

namespace swarf::page {

void write_mesh(JsonWriter& json, const BodyMesh& mesh);

}  // namespace swarf::page
