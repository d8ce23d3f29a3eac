#include "facts/built_in.hpp"

#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

void add_as_plain(FactTable& table, void (*add_subject)(FactTable&)) {
  std::size_t fact = table.signatures.size();
  add_subject(table);
  for (; fact < table.signatures.size(); ++fact) table.plain.push_back(fact);
}

}  // namespace

const FactTable& built_in_facts() {
  static const FactTable facts = [] {
    FactTable table;
    declare_kinds(table);
    add_as_plain(table, add_profile_facts);
    add_face_facts(table);
    add_topology_facts(table);
    add_chain_facts(table);
    add_wall_facts(table);
    add_cut_facts(table);
    add_feature_facts(table);
    add_cavity_facts(table);
    add_pattern_facts(table);
    add_repeat_facts(table);
    add_vector_facts(table);
    add_as_plain(table, add_mathematics);
    return table;
  }();
  return facts;
}

}  // namespace swarf::infer
