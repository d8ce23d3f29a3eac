// Takes workshop parts through STEP text to the turning model, and writes profiles as a drawing would.
#pragma once

#include <string>

#include "model/turning/model.hpp"
#include "tests/workshop/workshop.hpp"

namespace drawing {

swarf::brep::Body body_of(const workshop::Solid& solid, workshop::Unit unit = workshop::Unit::millimetre);
swarf::turning::Model model_of(const workshop::Solid& solid, bool flip = false);

/// The same solid, turned and moved so that nothing lies along the file's axes.
workshop::Solid askew(const workshop::Solid& solid);

/// One shape a line, as "kind: x,z - x,z", to a hundredth of a millimetre. Between the corners `-` is a
/// line, `cw` and `ccw` are arcs, `~` is a spline and `..` is a bridge.
std::string text_of(const std::vector<swarf::turning::Shape>& shapes);

/// `text_of` the shapes about the turning axis.
std::string shapes_of(const workshop::Solid& solid);

}  // namespace drawing
