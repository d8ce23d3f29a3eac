// The commands that say why, and that evaluate expressions.
#include <fmt/core.h>

#include <algorithm>

#include "repl/command.hpp"
#include "repl/shell/handlers.hpp"
#include "repl/shell/places.hpp"
#include "swarf/explain.hpp"
#include "swarf/text.hpp"

namespace swarf::repl::shell {
namespace {

/// A face and a rule, in either order. Without a face, the first chosen one is meant.
struct Question {
  FaceNumber face = 0;
  std::string type;
};

Question read_question(const Session& session, Arguments& arguments) {
  Faces faces;
  std::vector<std::string> name;
  while (!arguments.empty()) {
    const std::string word = arguments.next();
    if (names_faces(word) && faces.empty()) {
      faces = parse_faces(word);
    } else {
      name.push_back(word);
    }
  }
  const std::string type = name.empty() ? "" : session.rule(joined(name, " ")).type;
  if (faces.empty()) faces = session.chosen;
  if (faces.empty()) throw UsageError("a face is missing, and none is chosen");
  return {faces.front(), type};
}

void answer(Session& session, const Question& question) {
  const Rules& loaded = session.bench.rules();
  print(to_text(question.type.empty()
                    ? explain(loaded, session.part(), question.face, session.options)
                    : explain_rule(loaded, session.part(), question.face, question.type, session.options)));
  session.chosen = group_of(session.report(), question.face);
}

/// All of them, or those that try a rule or hold a face.
std::vector<TraceStep> steps_about(const Session& session, const std::string& what) {
  std::vector<TraceStep> steps = swarf::trace(session.bench.rules(), session.part(), session.options);
  if (names_faces(what)) {
    const Faces faces = parse_faces(what);
    std::erase_if(steps, [&](const TraceStep& step) {
      return std::ranges::find_first_of(step.faces, faces) == step.faces.end();
    });
  } else if (!what.empty()) {
    const std::string type = session.rule(what).type;
    std::erase_if(steps, [&](const TraceStep& step) { return !step.verdict || step.verdict->type != type; });
  }
  return steps;
}

/// Gives the key that ends the pause.
std::string pause_at(Session& session, const TraceStep& step, const std::string& progress) {
  for (;;) {
    const std::string line =
        session.console.ask(progress + " Enter: next, d: draw, a: all, q: stop?").value_or("q");
    if (trimmed(line) != "d") return std::string(trimmed(line));
    const Body body = session.report().bodies.at(step.body);
    if (step.run.count > 0) {
      print_drawing(body, step.run);
    } else {
      print(describe(body, step.faces));
    }
  }
}

}  // namespace

void why(Session& session, Arguments& arguments) { answer(session, read_question(session, arguments)); }

void why_not(Session& session, Arguments& arguments) {
  const Question question = read_question(session, arguments);
  if (question.type.empty()) throw UsageError("a rule is missing");
  answer(session, question);
}

void trace(Session& session, Arguments& arguments) {
  const std::vector<TraceStep> steps = steps_about(session, arguments.text());
  if (steps.empty()) print_line("The search takes no such step on this part.");
  bool pausing = session.console.interactive();
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (is_interrupted()) throw Cancelled("the trace was cancelled");
    print_line(to_text(steps[i]));
    if (!pausing || i + 1 == steps.size()) continue;
    const std::string key = pause_at(session, steps[i], fmt::format("[{}/{}]", i + 1, steps.size()));
    if (key == "q") return;
    pausing = key != "a";
  }
}

void eval(Session& session, Arguments& arguments) {
  if (arguments.empty()) throw UsageError("an expression is missing");
  print_line(
      evaluate(session.bench.rules(), session.part(), arguments.rest(), session.chosen, session.options));
}

void facts(Session& /*session*/, Arguments& arguments) {
  const std::string word = arguments.text();
  std::vector<FactInfo> all = list_facts();
  std::erase_if(all, [&](const FactInfo& fact) {
    return (fact.name + ' ' + fact.description).find(word) == std::string::npos;
  });
  print(all.empty() ? "No fact mentions that.\n" : to_text(all));
}

}  // namespace swarf::repl::shell
