// Rebuilds the chains that other cuts have damaged: rejoins pieces, adds virtual faces, and checks each
// result against the solid. It knows no feature: a rule says what kind of chain it wants.
#pragma once

#include <deque>

#include "model/milling/cell_search.hpp"
#include "model/milling/chain.hpp"
#include "model/milling/completion.hpp"
#include "model/milling/cut.hpp"

namespace swarf::graph {

/// Only convex outlines of a few lines and arcs are rebuilt; others match where they are intact.
bool can_be_rebuilt(const Graph& graph, const Chain& intact);

class Rebuilder {
 public:
  /// Looks along the blank's axes, and along other directions in which cuts run. Only `usable` faces are
  /// taken, and only `seeds` start a cell.
  Rebuilder(Graph& graph, const Blank& blank, const std::vector<bool>& usable, const std::vector<bool>& seeds,
            const std::vector<const Cut*>& traced);

  /// The chains whose walls all have the allowed forms. The results live as long as the rebuilder.
  std::vector<const Cut*> find(const Allowance& allowance, bool lines, bool arcs);

  /// Whether the budget was reached, so that some damaged chains were not looked for.
  [[nodiscard]] bool cut_short() const { return cut_short_; }

 private:
  struct Found {
    const View* view;
    FoundCell cell;
    bool severed;  ///< It may have lost faces.
    const Cut* rebuilt = nullptr;
    Completions completed;
  };

  const Cut& rebuild(const View& view, const Cell& cell);

  Graph& graph_;
  bool blank_is_bar_;
  bool cut_short_ = false;
  std::vector<Bevel> bevels_;
  std::deque<View> views_;
  std::vector<Found> found_;
  std::deque<Cut> rebuilt_;
};

}  // namespace swarf::graph
