// The faces that a lesson is about, as a bundle on a profile.
#pragma once

#include <memory>

#include "machine/scene.hpp"
#include "match/knowledge.hpp"
#include "swarf/learn.hpp"

namespace swarf::learn {

struct Specimen {
  std::shared_ptr<infer::Scene> scene;
  infer::Bundle bundle;
  bool mirrored = false;  ///< It is read from the back.

  [[nodiscard]] const infer::Outline& outline() const { return scene->outline(bundle.shape, mirrored); }
  /// Its first segment's place in `outline`.
  [[nodiscard]] std::size_t first() const;
  [[nodiscard]] std::span<const infer::Stretch> faces() const;
  [[nodiscard]] dsl::FaceMask before() const;
  [[nodiscard]] dsl::FaceMask after() const;
  [[nodiscard]] Specimen read(bool from_back) const { return {scene, bundle, from_back}; }
  /// The numbers of its faces in the file; none if it was drawn.
  [[nodiscard]] std::vector<FaceNumber> numbers() const;
};

/// Where the sample's faces lie, or its one undefined run. Throws `Error` unless they are a run.
Specimen locate(const infer::Knowledge& knowledge, const Sample& sample);

/// The part's undefined runs. They point into the part.
std::vector<Specimen> undefined_runs(const infer::Knowledge& knowledge, const Part& part,
                                     const Options& options);

/// One scene for each body, on which nothing has been recognised.
std::vector<std::shared_ptr<infer::Scene>> scenes_of(const Part& part, const Options& options);

/// The ways round in which the rule reads a profile: true for from the back.
std::vector<bool> readings(const dsl::Rule& rule);

/// Tries the rule on the specimen as it is read, whatever other rules would claim.
std::optional<infer::Match> try_rule(const infer::Knowledge& knowledge, const dsl::Rule& rule,
                                     const Specimen& specimen);

/// Every match of every profile rule on a shape, whether it would win or not.
std::vector<infer::Match> all_matches(const infer::Knowledge& knowledge, infer::Scene& scene,
                                      std::size_t shape);

/// The places where the rule matches, each once.
std::vector<Specimen> places_of(const infer::Knowledge& knowledge, const dsl::Rule& rule,
                                const std::shared_ptr<infer::Scene>& scene);

/// A face's type in words that hold on a shaft and in a bore, such as "cone falling".
std::string type_words(dsl::FaceMask type, dsl::Side side);

/// The specimen's face types in a line.
std::string shape_words(const Specimen& specimen);

std::string side_word(const Specimen& specimen);

/// "17,34,59", as `--faces` takes them.
std::string listed(const std::vector<FaceNumber>& faces);

/// The runs' faces, as in "17,34; 59".
std::string listed(const std::vector<Specimen>& runs);

}  // namespace swarf::learn
