// Calls from the engine back into Python. The engine runs without the GIL, so each of these takes it.
//
// They hold their Python objects without owning them: the garbage collector cannot see into C++, so the
// classes of the package keep those alive instead.
#pragma once

#include <nanobind/nanobind.h>

#include "swarf/rules.hpp"

namespace swarf::python {

/// Any bytes as a Python text.
nanobind::str text(std::string_view bytes);

/// For `Predicate::function`. It calls `function(file, body, arguments)`.
std::function<Value(const Call&)> predicate_calling(nanobind::handle function);

/// For `Options::cancelled`. It runs Python's signal handlers, and asks `cancelled` unless that is None.
std::function<bool()> watcher(nanobind::handle cancelled);

/// Makes swarf's exceptions arrive as those of swarf.errors.
void translate_errors();

/// The fields of a `swarf.errors.Diagnostic` for each.
nanobind::list fields_of(const std::vector<Diagnostic>& diagnostics);

}  // namespace swarf::python
