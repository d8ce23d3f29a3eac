// What the grammar's actions work on: stacks of the pieces read so far. Only the parser includes this.
#pragma once

#include <utility>

#include "dsl/syntax.hpp"

namespace swarf::dsl {

/// Text that fits the grammar but cannot be taken.
struct Refusal {
  Span span;
  std::string message;
};

struct TreeBuilder {
  /// Both keep the recursion over a tree within the stack of any thread.
  static constexpr int deepest_nesting = 64;
  static constexpr int most_operators = 500;

  TreeBuilder(const SourcePtr& source, Diagnostics& found) : diagnostics(found) { file.source = source; }

  Diagnostics& diagnostics;
  syntax::File file;
  std::vector<syntax::Word> words;
  std::vector<double> figures;
  std::vector<syntax::Expr> values;
  std::vector<syntax::Alternative> types;
  std::vector<syntax::Argument> arguments;
  int nesting = 0, operators = 0;

  syntax::Rule& rule() { return file.rules.back(); }

  template <class T>
  static T pop(std::vector<T>& stack) {
    T top = std::move(stack.back());
    stack.pop_back();
    return top;
  }

  /// Replaces the top `count` values by a node that holds them.
  syntax::Expr& reduce(syntax::Expr::Kind kind, std::size_t count, Span span, syntax::Word word = {});
  void reduce_binary();

  syntax::Definition definition(syntax::Definition::Kind kind, Span span);
  void add_stroke(syntax::Stroke::Kind kind, Span span);
  [[nodiscard]] double number(Span span) const;

  /// The `///` lines straight above `offset`.
  [[nodiscard]] std::string description_above(std::uint32_t offset) const;

  /// Reports a fault in the statement that starts at `statement`, and drops its pieces.
  void report(Span span, std::string message, std::uint32_t statement);
  void report_unexpected(std::uint32_t at, std::string_view wanted, std::uint32_t statement);
};

/// The text of a string literal, without its quotes and escapes.
std::string unquoted(std::string_view literal);

}  // namespace swarf::dsl
