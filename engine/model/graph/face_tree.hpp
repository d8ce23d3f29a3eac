// A tree of the boxes of a body's faces, each under its face's index.
#pragma once

#include "brep/body.hpp"
#include "model/graph/box_tree.hpp"

namespace swarf::graph {

inline BoxTree tree_of_faces(const brep::Body& body) {
  std::vector<BoxTree::Item> items(body.faces.size());
  for (std::uint32_t i = 0; i < items.size(); ++i) items[i] = {body.faces[i].box, i};
  return BoxTree(std::move(items));
}

}  // namespace swarf::graph
