// The reason for each feature on a page. Its rule is run again on that feature's faces alone.
#pragma once

#include <map>

#include "match/knowledge.hpp"
#include "swarf/json_writer.hpp"

namespace swarf::page {

/// Writes what `Reasons` in web/data.js reads: the lists of each body run parallel to the report's.
class Reasons {
 public:
  explicit Reasons(const infer::Knowledge& knowledge);

  void add_body(infer::Scene& scene);
  std::string finish();

 private:
  void write_features(infer::Scene& scene, const std::vector<infer::Match>& matches);
  std::size_t number_of(const dsl::Rule* rule);

  const infer::Knowledge& knowledge_;
  JsonWriter json_;
  std::vector<const dsl::Rule*> rules_;
  std::map<const dsl::Rule*, std::size_t> numbers_;
};

}  // namespace swarf::page
