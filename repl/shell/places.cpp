// Finding faces in a report, and putting them in words and pictures.
#include "repl/shell/places.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "repl/output.hpp"
#include "repl/shell/drawing.hpp"
#include "swarf/explain.hpp"
#include "swarf/text.hpp"

namespace swarf::repl {
namespace {

bool has(const Faces& faces, FaceNumber face) { return std::ranges::count(faces, face) > 0; }

std::string id_list(const Faces& faces) {
  std::vector<std::string> ids;
  for (const FaceNumber face : faces) ids.push_back(std::to_string(face));
  return joined(ids, ", ");
}

std::string point_text(const ProfilePoint& point) {
  return fmt::format("({}, {})", decimal(point.x), decimal(point.z));
}

std::string value_text(const Parameter& parameter) {
  if (const auto* number = std::get_if<double>(&parameter.value)) {
    return decimal(*number) + (parameter.unit.empty() ? "" : " " + parameter.unit);
  }
  if (const auto* flag = std::get_if<bool>(&parameter.value)) return *flag ? "yes" : "no";
  if (const auto* v = std::get_if<Vector>(&parameter.value)) {
    return fmt::format("({}, {}, {})", decimal(v->x), decimal(v->y), decimal(v->z));
  }
  return std::get<std::string>(parameter.value);
}

std::string describe_run(const Shape& shape, const Run& run) {
  TextTable table({{"As"}, {"Faces"}, {"Type"}, {"From (x, z)"}, {"To (x, z)"}, {"Radius"}});
  const auto add = [&](const std::string& name, std::size_t i) {
    if (i >= shape.profile.size()) return table.add({name, "", "none"});
    const Segment& segment = shape.profile[i];
    table.add({name, id_list(segment.faces), segment.type, point_text(segment.start), point_text(segment.end),
               segment.curve == "arc" ? decimal(segment.radius) : ""});
  };
  add("before", run.first == 0 ? shape.profile.size() : run.first - 1);
  for (std::size_t i = 0; i < run.count; ++i) add(fmt::format("F{}", i + 1), run.first + i);
  add("after", run.first + run.count);
  return table.str();
}

Feature as_feature(const Verdict& remark) {
  Feature feature{.type = remark.type, .name = remark.name, .params = remark.params};
  if (!remark.severity.empty()) feature.name += " (" + remark.severity + ')';
  for (const BoundFaces& bound : remark.bindings) {
    for (const FaceNumber face : bound.faces) {
      if (!bound.guide && !has(feature.faces, face)) feature.faces.push_back(face);
    }
  }
  return feature;
}

}  // namespace

const Body& body_of(const Report& report, FaceNumber face) {
  for (const Body& body : report.bodies) {
    if (std::ranges::count(body.faces, face, &Face::id) > 0) return body;
  }
  throw Error(fmt::format("{} has no face {}; `faces` lists them", report.file, face));
}

Faces group_of(const Report& report, FaceNumber face) {
  const Body& body = body_of(report, face);
  for (const Undefined& undefined : body.undefined) {
    if (has(undefined.faces, face)) return undefined.faces;
  }
  Faces smallest;
  for (const Feature& feature : body.features) {
    if (has(feature.faces, face) && (smallest.empty() || feature.faces.size() < smallest.size())) {
      smallest = feature.faces;
    }
  }
  return smallest.empty() ? Faces{face} : smallest;
}

std::vector<Feature> matches_of(const Session& session, const std::string& type) {
  std::vector<Feature> found;
  if (const auto remarks = remarks_by(session.bench.rules(), session.part(), type, session.options)) {
    std::ranges::transform(*remarks, std::back_inserter(found), as_feature);
    return found;
  }
  const Report report = session.report();
  for (const Body& body : report.bodies) {
    for (const Feature& feature : body.features) {
      if (feature.type == type) found.push_back(feature);
    }
  }
  return found;
}

std::optional<Run> run_of(const Body& body, const Faces& faces) {
  for (std::size_t s = 0; s < body.shapes.size(); ++s) {
    std::optional<Run> run;
    const std::vector<Segment>& profile = body.shapes[s].profile;
    for (std::size_t i = 0; i < profile.size(); ++i) {
      if (std::ranges::find_first_of(profile[i].faces, faces) == profile[i].faces.end()) continue;
      if (!run) run = Run{s, i};
      run->count = i + 1 - run->first;
    }
    if (run) return run;
  }
  return std::nullopt;
}

std::string face_words(const Faces& faces) {
  return (faces.size() == 1 ? "face " : "faces ") + id_list(faces);
}

std::string describe(const Feature& feature) {
  std::vector<std::string> sizes;
  for (const Parameter& parameter : feature.params)
    sizes.push_back(parameter.name + ' ' + value_text(parameter));
  return printable(fmt::format("{} on {}{}{}", feature.name, face_words(feature.faces),
                               sizes.empty() ? "" : ": ", joined(sizes, ", "))) +
         '\n';
}

std::string describe(const Body& body, const Faces& faces) {
  if (const std::optional<Run> run = run_of(body, faces)) return describe_run(body.shapes[run->shape], *run);
  TextTable table({{"Face"}, {"Surface"}, {"Role"}});
  for (const Face& face : body.faces) {
    if (has(faces, face.id)) table.add({std::to_string(face.id), face.surface, face.role});
  }
  return table.str();
}

void print_drawing(const Body& body, const std::optional<Run>& marked) {
  write_output("", draw_profile(body, marked, {terminal_columns(), terminal_has_colour()}));
}

}  // namespace swarf::repl
