#include "swarf/part.hpp"

#include "infer/composite_rules.hpp"
#include "infer/findings.hpp"
#include "infer/recognize.hpp"
#include "input/part_file.hpp"
#include "recognition.hpp"

namespace swarf {

std::optional<double> Feature::number(const std::string& parameter) const {
  for (const Parameter& each : params) {
    if (const auto* value = std::get_if<double>(&each.value); value != nullptr && each.name == parameter)
      return *value;
  }
  return std::nullopt;
}

Part Part::load(const std::string& path, const Options& options) {
  Part part;
  part.name_ = path;
  part.model_ = std::make_shared<const step::Model>(input::load_part(Watch(options, path)));
  return part;
}

Part Part::parse(std::string_view text, const std::string& name, const Options& options) {
  Part part;
  part.name_ = name;
  part.model_ = std::make_shared<const step::Model>(input::parse_part(text, Watch(options, name)));
  return part;
}

namespace {

Report recognize_within(const Watch& watch, const infer::Knowledge& knowledge, const Part& part,
                        const Options& options, const Inspector& inspect = {}) {
  Report report{part.name(), {}, part.model().warnings};
  for (const brep::Body& body : part.model().bodies) {
    watch.check();
    infer::Scene scene(part, body, options);
    scene.watch = watch;
    scene.readings_wanted = static_cast<std::size_t>(std::max(options.interpretations, 1));
    infer::recognize(knowledge, scene);
    scene.forget_mirrored_outlines();
    if (scene.cut_short) {
      report.warnings.push_back(
          part.name() +
          ": the search among interacting features reached its budget, so a better reading may exist");
    }
    report.bodies.push_back(infer::describe_body(scene));
    if (inspect) inspect(scene);
    for (const infer::Match& match : infer::apply_checks(knowledge, scene))
      report.bodies.back().findings.push_back(infer::describe_finding(scene, match));
  }
  for (const dsl::Pack& pack : knowledge.book->packs) {
    if (pack.hash.empty()) continue;
    report.packs.push_back(
        {pack.name.empty() ? pack.files.front()->source->name : pack.name, pack.version, pack.hash});
  }
  return report;
}

}  // namespace

Report recognize(const Rules& rules, const Part& part, const Options& options) {
  return recognize_within(Watch(options, part.name()), rules.for_matching(), part, options);
}

Report recognize_and_inspect(const Rules& rules, const Part& part, const Options& options,
                             const Inspector& inspect) {
  return recognize_within(Watch(options, part.name()), rules.knowledge(), part, options, inspect);
}

Report recognize_file(const Rules& rules, const std::string& path, const Options& options) {
  try {
    const Watch watch(options, path);
    return recognize_within(watch, rules.for_matching(), Part::load(path, options), options);
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& error) {
    return {path, error.what()};
  } catch (const std::bad_alloc&) {
    return {path, path + ": there is not enough memory to recognise the part"};
  }
}

}  // namespace swarf
