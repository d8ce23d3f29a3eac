// Puts a blank of the user's size round a part.
#pragma once

#include <optional>
#include <string>

#include "model/stock/blank.hpp"
#include "swarf/blank.hpp"

namespace swarf::graph {

/// A bar's diameter and length, or a block's sides along its frame's x, y and z.
BlankSize size_of(const Blank& blank);

/// Centred on the part, and turned so that as many of its sizes as possible are the part's own. A bar lies on
/// the turning axis, if there is one. Throws `Error`, starting with `subject`, if the part does not fit.
Blank place_blank(const Graph& graph, const std::optional<brep::Frame>& turning_frame, const BlankSize& size,
                  const std::string& subject);

}  // namespace swarf::graph
