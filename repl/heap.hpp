// How the program gets its memory. The library leaves that to its host.
#pragma once

namespace swarf::repl {

/// Spares the heap a fault for each page: what the standard rules fill is mapped in one call, and what only
/// a large library or part reaches comes in huge pages. Only the speed depends on it, so failures are
/// ignored.
void prepare_heap();

}  // namespace swarf::repl
