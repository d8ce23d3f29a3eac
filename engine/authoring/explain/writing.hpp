// The piece of an explanation's JSON that the page shares.
#pragma once

#include "swarf/explain.hpp"
#include "swarf/json_writer.hpp"

namespace swarf::explanation {

void write_verdict(JsonWriter& json, const Verdict& verdict);

}  // namespace swarf::explanation
