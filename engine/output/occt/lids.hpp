// Closes some faces of a body into the solid of air that lies against them.
#pragma once

#include "output/occt/shapes.hpp"

namespace swarf::occt {

/// A flat opening gets a flat lid, and any other is closed by the surfaces of the faces round it. Throws the
/// reason if that gives no valid solid that touches all the faces.
TopoDS_Shape close_with_lids(const brep::Body& body, const BuiltBody& built, const solids::Cut& cut,
                             Progress& progress);

}  // namespace swarf::occt
