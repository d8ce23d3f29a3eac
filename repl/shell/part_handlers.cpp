// The commands that load a part and look at it.
#include <fmt/core.h>

#include <algorithm>

#include "repl/messages.hpp"
#include "repl/shell/handlers.hpp"
#include "repl/shell/places.hpp"
#include "swarf/facts.hpp"
#include "swarf/format.hpp"
#include "swarf/text.hpp"

namespace swarf::repl::shell {
namespace {

std::string summary(const Body& body) {
  const auto undefined = std::ranges::count(body.faces, "undefined", &Face::role);
  return fmt::format("{}, {}, {}, {}{}", body.kind, counted(body.faces.size(), "face"),
                     counted(body.features.size(), "feature"),
                     counted(static_cast<std::size_t>(undefined), "undefined face"),
                     body.findings.empty() ? "" : ", " + counted(body.findings.size(), "finding"));
}

/// One face stands for its feature or undefined run, and a rule for the first feature that it finds.
Faces faces_named(const Session& session, const Report& report, const std::string& text) {
  if (!names_faces(text)) {
    const std::vector<Feature> found = matches_of(session, session.rule(text).type);
    if (found.empty()) throw Error("`" + text + "` is not found on this part");
    return found.front().faces;
  }
  Faces faces = parse_faces(text);
  for (const FaceNumber face : faces) body_of(report, face);
  return faces.size() == 1 ? group_of(report, faces.front()) : faces;
}

void print_features_on(const Body& body, const Faces& faces) {
  for (const Feature& feature : body.features) {
    if (std::ranges::find_first_of(feature.faces, faces) != feature.faces.end()) print(describe(feature));
  }
  for (const Finding& finding : body.findings) {
    if (std::ranges::find_first_of(finding.faces, faces) != finding.faces.end())
      print_line(printable(fmt::format("{} ({}): {}", finding.name, finding.severity, finding.message)));
  }
}

void show_chosen(const Session& session, const Report& report) {
  const Body& body = body_of(report, session.chosen.front());
  print_features_on(body, session.chosen);
  print(describe(body, session.chosen));
  if (const std::optional<Run> run = run_of(body, session.chosen)) print_drawing(body, run);
}

}  // namespace

void load_part(Session& session, const std::string& path) {
  const Part part = Part::load(path, session.options);
  const Report report = swarf::recognize(session.bench.rules(), part, session.options);
  session.loaded = part;
  session.chosen.clear();
  session.offered.clear();
  print_problems(report);
  for (const Body& body : report.bodies) {
    const std::string which = report.bodies.size() > 1 ? ", " + body.name : "";
    print_line(printable(fmt::format("{}{}: {}.", path, which, summary(body))));
  }
  offer_to_learn(session);
}

void load(Session& session, Arguments& arguments) {
  Arguments ahead = arguments;
  const std::string path = expanded(ahead.last());
  if (path.ends_with(".rules")) return use(session, arguments);
  load_part(session, path);
}

void recognize(Session& session, Arguments& arguments) {
  const bool long_table = arguments.take("--long");
  arguments.finish();
  print(long_table ? to_long_table(session.report()) : to_table(session.report()));
  offer_to_learn(session);
}

void faces(Session& session, Arguments& arguments) {
  const bool matrix = arguments.take("--matrix");
  arguments.finish();
  const PartFacts facts = facts_of(session.part(), session.options);
  print(matrix ? to_matrix_table(facts) : to_table(facts));
}

void blank(Session& session, Arguments& arguments) {
  Options options = session.options;
  if (const std::optional<std::string> size = arguments.last_if_any())
    options.blank = *size == "auto" ? std::nullopt : std::optional(BlankSize::parse(*size));
  const PartFacts facts = session.loaded ? facts_of(*session.loaded, options) : PartFacts{};
  session.options = options;
  print_line(options.blank ? "The blank is " + options.blank->str() + '.'
                           : "The blank is inferred from the part.");
  for (std::size_t i = 0; i < facts.bodies.size(); ++i) {
    const std::optional<PlacedBlank>& found = facts.bodies[i].blank;
    if (!found) continue;
    print_line(printable(fmt::format("{}: {}, with {} on it.", facts.report.bodies[i].name, found->size.str(),
                                     counted(found->faces.size(), "face"))));
  }
}

void flip(Session& session, Arguments& arguments) {
  arguments.finish();
  session.options.flip = !session.options.flip;
  print_line(session.options.flip ? "Turned parts are flipped end for end."
                                  : "Turned parts are not flipped.");
}

void show(Session& session, Arguments& arguments) {
  const std::string what = arguments.text();
  if (names_faces(what)) {
    const Report report = session.report();
    session.chosen = faces_named(session, report, what);
    return show_chosen(session, report);
  }
  if (what.empty() && !session.chosen.empty()) return show_chosen(session, session.report());
  const WrittenRule rule = session.written(what);
  print(fmt::format("// {}:{}\n{}\n", rule.file, rule.line, rule.text));
}

void draw(Session& session, Arguments& arguments) {
  const Report report = session.report();
  if (!arguments.empty()) session.chosen = faces_named(session, report, arguments.text());
  if (session.chosen.empty()) {
    const auto turned = std::ranges::find_if(report.bodies, [](const Body& b) { return !b.shapes.empty(); });
    if (turned == report.bodies.end()) throw Error("this part has no profile to draw");
    return print_drawing(*turned, std::nullopt);
  }
  const Body& body = body_of(report, session.chosen.front());
  const std::optional<Run> run = run_of(body, session.chosen);
  if (!run) throw Error("there is no profile to draw for " + face_words(session.chosen));
  print_drawing(body, run);
  print_features_on(body, session.chosen);
}

}  // namespace swarf::repl::shell
