// A pattern becomes a position automaton: one state for each edge that it names, and a set of states is a
// word of bits. Nothing backtracks, so a loop of n edges costs at most n * n steps.
#include "model/graph/loop_pattern.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/graph/loops.hpp"
#include "swarf/error.hpp"
#include "swarf/text.hpp"

namespace swarf::graph {
namespace {

using States = std::uint64_t;
constexpr std::size_t most_edges = 64;
constexpr int most_depth = 16;
constexpr char anything = '.';

/// Part of a pattern: the states in which it can start and end, and whether it can be skipped.
struct Piece {
  States first = 0, last = 0;
  bool optional = true;
};

class Pattern {
 public:
  explicit Pattern(std::string_view text) : text_(text) {
    whole_ = alternatives(0);
    if (at_ < text_.size()) refuse("expected one of the edges L A a C E S or `.`");
    if (states_.empty()) refuse("it names no edge");
  }

  [[nodiscard]] bool matches_from(std::string_view loop, std::size_t start) const {
    States allowed = whole_.first;
    States reached = 0;
    for (std::size_t i = 0; i + 1 < loop.size(); i += 2) {
      if (allowed == 0) return false;
      const char letter = loop[(start + i) % loop.size()];
      const char mark = loop[(start + i + 1) % loop.size()];
      reached = 0;
      States next = 0;
      for (std::size_t k = 0; k < states_.size(); ++k) {
        if ((allowed & bit(k)) == 0 || !states_[k].admits(letter, mark)) continue;
        reached |= bit(k);
        next |= states_[k].next;
      }
      allowed = next;
    }
    return (reached & whole_.last) != 0;
  }

 private:
  struct State {
    char letter = anything, mark = anything;
    States next = 0;

    [[nodiscard]] bool admits(char edge, char corner) const {
      return (letter == anything || letter == edge) && (mark == anything || mark == corner);
    }
  };

  static States bit(std::size_t state) { return States{1} << state; }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw Error(fmt::format("the loop pattern \"{}\" is faulty at character {}: {}", printable(text_),
                            at_ + 1, cause));
  }

  /// Takes the next character if it is one of these; otherwise gives 0.
  char take(std::string_view wanted) {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    return at_ < text_.size() && wanted.find(text_[at_]) != std::string_view::npos ? text_[at_++] : '\0';
  }

  void connect(States from, States to) {
    for (std::size_t k = 0; k < states_.size(); ++k) {
      if ((from & bit(k)) != 0) states_[k].next |= to;
    }
  }

  Piece alternatives(int depth) {
    Piece all = sequence(depth);
    while (take("|") != 0) {
      const Piece other = sequence(depth);
      all = {all.first | other.first, all.last | other.last, all.optional || other.optional};
    }
    return all;
  }

  Piece sequence(int depth) {
    Piece all;
    for (Piece next = item(depth); next.first != 0; next = item(depth)) {
      const char repeat = take("*?");
      if (repeat == '*') connect(next.last, next.first);
      next.optional = next.optional || repeat != 0;
      connect(all.last, next.first);
      all = {all.first | (all.optional ? next.first : 0), next.last | (next.optional ? all.last : 0),
             all.optional && next.optional};
    }
    return all;
  }

  /// An edge with its corner, or a group; an empty piece if neither comes next.
  Piece item(int depth) {
    if (take("(") != 0) {
      if (depth == most_depth) refuse("its brackets are nested too deep");
      const Piece group = alternatives(depth + 1);
      if (group.first == 0) refuse("expected an edge");
      if (take(")") == 0) refuse("expected an edge or `)`");
      return group;
    }
    const char letter = take(".") != 0 ? anything : take(edge_letters);
    if (letter == 0) return {};
    if (states_.size() == most_edges) refuse(fmt::format("it names more than {} edges", most_edges));
    const char mark = take(corner_marks);
    states_.push_back({letter, mark != 0 ? mark : anything});
    return {bit(states_.size() - 1), bit(states_.size() - 1), false};
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::vector<State> states_;
  Piece whole_;
};

}  // namespace

bool loop_matches(std::string_view primitives, std::string_view pattern) {
  const Pattern automaton(pattern);
  const std::string reversed = backwards(primitives);
  for (std::size_t start = 0; start < primitives.size(); start += 2) {
    if (automaton.matches_from(primitives, start) || automaton.matches_from(reversed, start)) return true;
  }
  return false;
}

}  // namespace swarf::graph
