// Everything that a program needs to embed swarf.
#pragma once

#include "swarf/drawing.hpp"
#include "swarf/error.hpp"
#include "swarf/explain.hpp"
#include "swarf/facts.hpp"
#include "swarf/format.hpp"
#include "swarf/impact.hpp"
#include "swarf/learn.hpp"
#include "swarf/named_limits.hpp"
#include "swarf/packs.hpp"
#include "swarf/page.hpp"
#include "swarf/part.hpp"
#include "swarf/report.hpp"
#include "swarf/rule_file.hpp"
#include "swarf/rules.hpp"
#include "swarf/solids.hpp"
#include "swarf/version.hpp"
