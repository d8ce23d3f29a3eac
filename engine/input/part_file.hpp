// A part's file, however it was saved, to its bodies. Every way of reading a part comes through here.
#pragma once

#include "step/reader.hpp"

namespace swarf::input {

/// Unpacks and decodes the bytes if they need it; clean ones are read where they lie. Throws `Error`.
step::Model parse_part(std::string_view bytes, const Watch& watch);

/// The same for the file that `watch` is named after; "-" is standard input.
step::Model load_part(const Watch& watch);

}  // namespace swarf::input
