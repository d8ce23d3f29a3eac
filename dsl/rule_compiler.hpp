// Turns one rule's lines into a program: what to bind, then what to test, then what to measure.
#pragma once

#include "dsl/scope.hpp"

namespace swarf::dsl {

/// Reads the rule's `on` line into its subject and sides.
void classify(Rule& rule, Scope& scope);

/// Faults go to the scope. Parameters are left for the caller to number.
Program compile_rule(const Rule& rule, Scope& scope);

/// The clauses of a condition that must all hold, in the order written.
void split_clauses(const syntax::Expr& condition, std::vector<const syntax::Expr*>& clauses);

}  // namespace swarf::dsl
