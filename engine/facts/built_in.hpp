// The kinds of object and the facts that every rule can use.
#pragma once

#include "machine/vocabulary.hpp"

namespace swarf::infer {

const FactTable& built_in_facts();

}  // namespace swarf::infer
