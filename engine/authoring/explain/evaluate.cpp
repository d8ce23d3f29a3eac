// Works out one expression on a part, by compiling it as a rule whose faces are already bound.
#include <charconv>

#include "authoring/explain/locate.hpp"
#include "authoring/explain/naming.hpp"
#include "authoring/explain/profiles.hpp"
#include "base/diagnostics.hpp"
#include "dsl/emitter.hpp"
#include "dsl/parser.hpp"
#include "dsl/tokens.hpp"

namespace swarf {
namespace {

using dsl::Value;
using infer::Bundle;

constexpr std::string_view face_prefix = "face";

/// The numbers in words such as `face47` and `face47sx`.
std::vector<FaceNumber> faces_named(std::string_view expression) {
  std::vector<FaceNumber> numbers;
  for (const dsl::TokenLine& line : dsl::tokenize(expression)) {
    for (const dsl::Token& token : line.tokens) {
      if (!token.text.starts_with(face_prefix)) continue;
      const std::string_view rest = token.text.substr(face_prefix.size());
      FaceNumber number = 0;
      if (std::from_chars(rest.data(), rest.data() + rest.size(), number).ec == std::errc())
        numbers.push_back(number);
    }
  }
  return numbers;
}

struct Binding {
  std::string name;
  dsl::Type type;
  Value value;
};

/// The faces that an expression can name. Its segments must all lie on one shape.
class Subject {
 public:
  Subject(const Part& part, const brep::Body& body, const Options& options)
      : scene(part, body, options), part_(part) {}

  void choose(const std::vector<FaceNumber>& faces) {
    std::vector<std::size_t> positions;
    for (const FaceNumber number : faces) {
      const std::size_t position = find(number).first;
      if (std::ranges::count(positions, position) == 0) positions.push_back(position);
    }
    if (positions.empty()) return;
    const auto [first, last] = std::ranges::minmax(positions);
    if (last - first >= positions.size())
      throw Error(
          fmt::format("{}: {} do not follow one another", part_.name(), explanation::faces_text(faces)));
    bundle = Bundle{bundle->shape, first, positions.size()};
    bind_segment("before", first - 1);
    for (std::size_t i = first; i <= last; ++i) bind_segment(fmt::format("F{}", i - first + 1), i);
    bind_segment("after", last + 1);
  }

  void name(FaceNumber number) {
    const Bundle segment = find(number);
    bind_segment(fmt::format("{}{}", face_prefix, number), segment.first);
  }

  /// As a graph rule would see them.
  void take_as_faces(const std::vector<FaceNumber>& chosen, const std::vector<FaceNumber>& named) {
    const auto bind = [this](std::string word, FaceNumber number) {
      bindings.push_back({std::move(word), infer::types::face,
                          infer::value_of(scene.faces().graph.node_of(face_of(number)))});
    };
    for (std::size_t i = 0; i < chosen.size(); ++i) bind(fmt::format("F{}", i + 1), chosen[i]);
    for (const FaceNumber number : named) bind(fmt::format("{}{}", face_prefix, number), number);
  }

  [[nodiscard]] bool on_profiles(const std::vector<FaceNumber>& faces) const {
    return std::ranges::all_of(faces, [this](FaceNumber number) {
      return explanation::segment_of(scene, face_of(number)).has_value();
    });
  }

  infer::Scene scene;
  std::optional<Bundle> bundle;  ///< The chosen run, or else the first segment named.
  std::vector<Binding> bindings;

 private:
  [[nodiscard]] brep::FaceId face_of(FaceNumber number) const {
    const explanation::Location place = explanation::locate(part_, number);
    if (place.body != scene.body)
      throw Error(fmt::format("{}: face {} is not on the same body as the others", part_.name(), number));
    return place.face;
  }

  Bundle find(FaceNumber number) {
    const std::optional<Bundle> segment = explanation::segment_of(scene, face_of(number));
    if (!segment || (bundle && segment->shape != bundle->shape))
      throw Error(fmt::format("{}: face {} is not on the same shape as the others", part_.name(), number));
    if (!bundle) bundle = segment;
    return *segment;
  }

  void bind_segment(std::string word, std::size_t position) {
    const bool exists = position < scene.shape(bundle->shape).profile.size();
    bindings.push_back({std::move(word), infer::types::segment,
                        exists ? explanation::value_of({0, position, 1}) : Value::missing()});
  }

  const Part& part_;
};

/// A program whose one variable is the expression's value.
dsl::Program compile(const dsl::syntax::Expr& expression, const std::vector<Binding>& bindings,
                     dsl::Scope& scope, const dsl::Origin& origin) {
  dsl::Program program;
  dsl::Emitter emitter(scope, program, origin);
  for (const Binding& binding : bindings) {
    emitter.put(dsl::Op::constant, static_cast<std::uint32_t>(program.constants.size()));
    program.constants.push_back(binding.value);
    emitter.put(dsl::Op::store, emitter.declare(binding.name, binding.type));
  }
  const dsl::Type type = emitter.emit(expression);
  program.variables.push_back({"value", dsl::Variable::Role::let, type, emitter.declare("value", type)});
  emitter.put(dsl::Op::store, program.variables.back().slot);
  emitter.put(dsl::Op::accept);
  return program;
}

std::string run(const infer::Knowledge& knowledge, const dsl::Rule& rule, Subject& subject) {
  infer::Scene& scene = subject.scene;
  infer::Machine machine(knowledge, scene);
  const dsl::Type type = rule.program->variables.front().type;
  if (rule.subject == infer::types::face)
    return explanation::value_text(machine.search(rule).front().values.front(), type, scene, nullptr);
  const Bundle bundle = subject.bundle.value_or(Bundle{0, 0, scene.shape(0).profile.size()});
  return explanation::value_text(machine.match(rule, bundle, false)->values.front(), type, scene,
                                 &scene.outline(bundle.shape, false));
}

}  // namespace

std::string evaluate(const Rules& rules, const Part& part, std::string_view expression,
                     const std::vector<FaceNumber>& chosen, const Options& options) {
  dsl::Diagnostics diagnostics;
  const dsl::syntax::File file{
      std::make_shared<const dsl::Source>(dsl::Source{"expression", std::string(expression)})};
  const std::optional<dsl::syntax::Expr> tree = dsl::parse_expression(file.source, diagnostics);
  if (!tree) throw RuleError(published(diagnostics));

  const std::vector<FaceNumber> named = faces_named(expression);
  const std::vector<FaceNumber>& leading = chosen.empty() ? named : chosen;
  Subject subject(part,
                  leading.empty() ? part.model().bodies.front() : *explanation::locate(part, leading[0]).body,
                  options);
  const bool on_graph =
      subject.scene.shape_count() == 0 || !subject.on_profiles(chosen) || !subject.on_profiles(named);
  if (on_graph) {
    subject.take_as_faces(chosen, named);
  } else {
    subject.choose(chosen);
    for (const FaceNumber number : named) subject.name(number);
  }

  dsl::RuleBook book;
  book.vocabulary = &rules.knowledge().facts;
  book.packs = rules.knowledge().book->packs;
  const dsl::Pack& pack = book.packs.emplace_back();
  dsl::Scope scope(book, diagnostics);
  diagnostics.clear();
  const dsl::Program program = compile(*tree, subject.bindings, scope, {&pack, &file});
  if (dsl::has_errors(diagnostics)) throw RuleError(published(diagnostics));
  const dsl::syntax::Rule written;
  return run(rules.knowledge(),
             {.type = "expression",
              .subject = on_graph ? infer::types::face : infer::types::segment,
              .slides = !on_graph,
              .pack = &pack,
              .file = &file,
              .syntax = &written,
              .program = &program},
             subject);
}

}  // namespace swarf
