// What the shell's commands do. Each may throw `UsageError`, `Error` or `Interrupted`.
#pragma once

#include "repl/shell/arguments.hpp"
#include "repl/shell/session.hpp"

namespace swarf::repl::shell {

using Handler = void(Session& session, Arguments& arguments);

// part_handlers.cpp
Handler load, recognize, faces, blank, flip, show, draw;
void load_part(Session& session, const std::string& path);

// view_handler.cpp
Handler view;

// explain_handlers.cpp
Handler why, why_not, trace, eval, facts;

// learn_handlers.cpp
Handler learn, widen, narrow;
/// Describes each undefined run that is new to the user, and asks for its name.
void offer_to_learn(Session& session);

// rule_handlers.cpp
Handler rules, use, edit, remove, undo, test, check, disassemble;
/// Reads the rest of a rule or a definition, and tries it.
void enter_rule_text(Session& session, const std::string& first_line);
/// Says where the rule is found on the loaded part, if there is one.
void print_matches(Session& session, const std::string& type);

// file_handlers.cpp
Handler save, reload, quit;
/// "new rules and changes to a.rules"; empty if all is saved.
std::string unsaved_work(const Session& session);
/// Yes without asking if all is saved.
Answer ask_to_leave(Session& session);

// command_table.cpp
Handler help;

}  // namespace swarf::repl::shell
