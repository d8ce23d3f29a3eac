// Reads a line, runs it, and reports what went wrong without ever ending on it.
#include "repl/shell/shell.hpp"

#include <fmt/core.h>

#include "repl/messages.hpp"
#include "repl/shell/command_table.hpp"
#include "repl/shell/text_edits.hpp"
#include "swarf/text.hpp"
#include "swarf/version.hpp"

namespace swarf::repl {
namespace {

void run_line(Session& session, std::string_view line) {
  if (starts_rule_text(line)) return shell::enter_rule_text(session, std::string(line));
  if (line.empty() || line.starts_with("//") || line.starts_with('#')) return;
  const bool expression = line.starts_with('=');
  Arguments arguments(line.substr(expression ? 1 : 0));
  const std::string name = expression ? "eval" : arguments.next();
  const ShellCommand* const command = find_command(name);
  if (command == nullptr) refuse_command(name);
  try {
    command->run(session, arguments);
  } catch (const UsageError& error) {
    throw Error(fmt::format("{}\nusage: {}", error.what(), usage_of(*command)));
  }
}

/// A second end of input counts as yes: if the terminal has closed, no other answer will come.
void end_input(Session& session) {
  session.finished = !session.console.interactive() || shell::ask_to_leave(session) == Answer::yes ||
                     session.console.ended();
}

void run_next_line(Session& session) {
  const std::optional<std::string> line = session.console.read_command();
  if (!line) return end_input(session);
  session.bench.pick_up();
  run_line(session, trimmed(*line));
}

void surviving(Session& session, const std::function<void()>& action) {
  try {
    action();
  } catch (const Interrupted&) {
    return;
  } catch (const Cancelled&) {
    print("\nStopped.\n");
  } catch (const RuleError& error) {
    print_message(error.what());
    session.failed = true;
  } catch (const std::exception& error) {
    print_error(error.what());
    session.failed = true;
  }
}

}  // namespace

Status run_shell(const RuleSources& sources, const Options& options, const std::string& part) {
  Session session{Console([&session](std::string_view line) { return complete(session, line); }),
                  Workbench(sources), options};
  session.options.cancelled = is_interrupted;
  if (session.console.interactive()) {
    print(fmt::format("swarf {}, with {}. Try `load PART`, or `help`.\n", version(),
                      counted(session.bench.rules().list().size(), "rule")));
  }
  if (!part.empty()) surviving(session, [&] { shell::load_part(session, part); });
  while (!session.finished) surviving(session, [&] { run_next_line(session); });
  if (const std::string unsaved = shell::unsaved_work(session); !unsaved.empty()) {
    print_warning("the " + unsaved + " were not saved");
  }
  return session.failed && !session.console.interactive() ? Status::failed : Status::done;
}

}  // namespace swarf::repl
