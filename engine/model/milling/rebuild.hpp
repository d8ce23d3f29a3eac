// Rebuilds the chains that other cuts have damaged: rejoins pieces, adds virtual faces, and checks each
// result against the solid. It knows no feature: a rule says what kind of chain it wants.
#pragma once

#include <deque>

#include "model/milling/cell_search.hpp"
#include "model/milling/chain.hpp"
#include "model/milling/completion.hpp"

namespace swarf::graph {

/// A face of the file that lies on a rebuilt chain's volume.
struct Piece {
  FaceId face{};
  bool whole = true;  ///< Otherwise it reaches beyond the volume, as a floor that two cuts share does.
  bool base = false;
};

struct VirtualFace {
  Vec3 normal;
  std::vector<Vec3> corners;
};

struct Rebuilt {
  Chain chain;
  std::vector<Piece> pieces;                     ///< Sorted by face.
  bool split_walls = false, split_base = false;  ///< A face is in several pieces, or is shared.
  brep::Frame frame;
  Prism removed;     ///< In `frame`: as far as the surviving faces reach.
  int openings = 0;  ///< How many of the blank's sides the cut would break through.
  std::size_t virtual_count = 0;

  [[nodiscard]] double volume() const { return removed.area() * removed.box.z.size(); }
  /// The middle of the end where the tool goes in.
  [[nodiscard]] Vec3 mouth() const;
  [[nodiscard]] std::vector<VirtualFace> virtual_faces(const Graph& graph) const;
};

/// Only convex outlines of a few lines and arcs are rebuilt; others match where they are intact.
bool can_be_rebuilt(const Graph& graph, const Chain& intact);

class Rebuilder {
 public:
  /// Looks along the blank's axes, and along other directions in which cuts run. Only `usable` faces are
  /// taken, and only `seeds` start a cell.
  Rebuilder(Graph& graph, const Blank& blank, const std::vector<bool>& usable,
            const std::vector<bool>& seeds);

  /// The chains whose walls all have the allowed forms. The results live as long as the rebuilder.
  std::vector<const Rebuilt*> find(const Allowance& allowance, bool lines, bool arcs);

  /// Whether the budget was reached, so that some damaged chains were not looked for.
  [[nodiscard]] bool cut_short() const { return cut_short_; }

 private:
  struct Found {
    const View* view;
    FoundCell cell;
    bool severed;  ///< It may have lost faces.
    const Rebuilt* rebuilt = nullptr;
    Verdicts verdicts;
  };

  const Rebuilt& rebuild(const View& view, const Cell& cell);

  Graph& graph_;
  bool cut_short_ = false;
  std::vector<Bevel> bevels_;
  std::deque<View> views_;
  std::vector<Found> found_;
  std::deque<Rebuilt> rebuilt_;
};

}  // namespace swarf::graph
