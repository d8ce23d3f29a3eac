// The page of a part: its report, its meshes and the reason for each feature, as JSON beside the viewer of
// web/. The part is recognised once, and each feature's rule is run again on that feature's faces alone.
#include "swarf/page.hpp"

#include <filesystem>
#include <map>

#include "explain/searches.hpp"
#include "explain/writing.hpp"
#include "page/assets.hpp"
#include "page/html.hpp"
#include "page/packed_mesh.hpp"
#include "recognition.hpp"
#include "swarf/format.hpp"

namespace swarf {
namespace {

/// Fine enough that a circle which fills the view looks round.
constexpr Fineness kFineness = {.sag = 0.0004, .angle = 15};

/// Writes what `Reasons` in web/data.js reads: the lists of each body run parallel to the report's.
class Reasons {
 public:
  explicit Reasons(const infer::Knowledge& knowledge) : knowledge_(knowledge) {
    json_.begin_object().key("bodies").begin_array();
  }

  void add_body(infer::Scene& scene) {
    json_.begin_object().key("features");
    write_features(scene, scene.features);
    json_.key("interactions").begin_array();
    for (const infer::Interaction& group : scene.interactions) {
      json_.begin_array().null();  // The features of the best reading are among the body's.
      for (std::size_t i = 1; i < group.readings.size(); ++i)
        write_features(scene, group.readings[i].features);
      json_.end();
    }
    json_.end().end();
  }

  std::string finish() {
    json_.end().key("rules").begin_array();
    for (const dsl::Rule* rule : rules_) {
      const dsl::Span span = rule->syntax->span;
      json_.begin_object().key("description").string(rule->syntax->description);
      json_.key("line").number(rule->source().position(span.begin).line);
      json_.key("text").string(rule->source().at(span)).end();
    }
    return json_.end().end().finish();
  }

 private:
  void write_features(infer::Scene& scene, const std::vector<infer::Match>& matches) {
    json_.begin_array();
    for (const infer::Match& match : matches) {
      const Verdict verdict = explanation::replay(knowledge_, scene, match);
      json_.begin_object().key("rule").integer(number_of(match.rule)).key("units").begin_object();
      for (const Parameter& parameter : verdict.params) json_.key(parameter.name).string(parameter.unit);
      explanation::write_verdict(json_.end().key("verdict"), verdict);
      json_.end();
    }
    json_.end();
  }

  std::size_t number_of(const dsl::Rule* rule) {
    const auto [entry, fresh] = numbers_.try_emplace(rule, rules_.size());
    if (fresh) rules_.push_back(rule);
    return entry->second;
  }

  const infer::Knowledge& knowledge_;
  JsonWriter json_;
  std::vector<const dsl::Rule*> rules_;
  std::map<const dsl::Rule*, std::size_t> numbers_;
};

/// What makes another command see the part as the page does.
std::vector<std::string> command_arguments(const Options& options, const PageOptions& page) {
  std::vector<std::string> words = page.rule_arguments;
  if (options.flip) words.emplace_back("--flip");
  if (options.blank) words.insert(words.end(), {"--blank", options.blank->str()});
  return words;
}

std::string view_json(const Mesh& meshes, const std::vector<std::string>& arguments) {
  JsonWriter json;
  json.begin_object().key("arguments").strings(arguments).key("warnings").strings(meshes.warnings);
  json.key("meshes").begin_array();
  for (const BodyMesh& body : meshes.bodies) page::write_mesh(json, body);
  return json.end().end().finish();
}

}  // namespace

std::string to_html(const Rules& rules, const Part& part, const Options& options, const PageOptions& page) {
  const page::Assets assets = page::assets();
  if (assets.three.empty()) {
    throw Error(part.name() +
                ": this swarf was built without three.js, which the page needs; install the package "
                "libjs-three, and build swarf again");
  }
  const Mesh meshes = mesh(part, kFineness, options);
  if (page.warn) std::ranges::for_each(meshes.warnings, page.warn);
  Reasons reasons(rules.knowledge());
  const Report report =
      recognize_and_inspect(rules, part, options, [&](infer::Scene& scene) { reasons.add_body(scene); });

  std::string body(assets.markup);
  body += page::data_element("report", to_jsonl(report));
  body += page::data_element("reasons", reasons.finish());
  body += page::data_element("view", view_json(meshes, command_arguments(options, page)));
  return page::document(std::filesystem::path(part.name()).filename().string(),
                        std::string(assets.theme).append(assets.part_style), body,
                        {assets.three, assets.script});
}

}  // namespace swarf
