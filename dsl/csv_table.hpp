// A table's columns and rows, from a CSV file as spreadsheets save it.
#pragma once

#include "dsl/syntax.hpp"

namespace swarf::dsl {

/// Fills in a table that is written with `from`. Faults point into `csv`, and leave the table without rows.
void read_csv_table(syntax::Table& table, const SourcePtr& csv, Diagnostics& diagnostics);

}  // namespace swarf::dsl
