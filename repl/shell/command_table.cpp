// The shell's commands and their help. A new command is a row here and a handler.
#include "repl/shell/command_table.hpp"

#include <algorithm>
#include <map>

#include "swarf/text.hpp"

namespace swarf::repl {

std::span<const ShellCommand> shell_commands() {
  static const std::vector<ShellCommand> commands = {
      {"load", "PART", "Read a STEP file, and offer to learn from it", paths, shell::load},
      {"recognize", "[--long]", "List the part's features", nullptr, shell::recognize},
      {"faces", "[--matrix]", "List the part's faces, profiles and face graph", nullptr, shell::faces},
      {"blank", "[SIZE | auto]",
       "Show the blank, give its size, or have it inferred\n"
       "SIZE is block:LxWxH or bar:DxL, in mm.",
       nullptr, shell::blank},
      {"flip", "", "Take the other end of a turned part as its back", nullptr, shell::flip},
      {"show", "[RULE | FACES]",
       "Print a rule, or choose faces and describe them\n"
       "One face stands for its whole feature or undefined run; several stand for themselves.",
       rules_or_faces, shell::show},
      {"draw", "[RULE | FACES]",
       "Draw the profile, with the chosen faces marked\n"
       "A rule chooses the first feature that it finds, and one face its whole feature.",
       rules_or_faces, shell::draw},
      {"view", "[FILE.html]",
       "Show the part and its features in 3D, in your browser\n"
       "Without FILE the page is a temporary file. BROWSER names the browser; without it or a display,\n"
       "only the page's path is printed.",
       paths, shell::view},
      {"why", "[FACE]",
       "Say which rule claims a face, and which it beat\n"
       "For an undefined face, list the nearest misses. Without FACE, the first chosen face is meant.",
       face_ids, shell::why},
      {"why-not", "RULE [FACE]", "Quote the first condition that a rule fails", rules_or_faces,
       shell::why_not},
      {"trace", "[RULE | FACES]",
       "Follow the search, step by step\n"
       "With an argument, only the steps that try that rule or hold those faces.",
       rules_or_faces, shell::trace},
      {"eval", "EXPRESSION",
       "Evaluate it on the part; also `= EXPRESSION`\n"
       "F1, F2..., before, after and bundle are the chosen faces, and face47 is the face with that id:\n"
       "  = F1sz - F3ez\n"
       "feature is the one with the chosen faces, and feature3 is No. 3 of `recognize`:\n"
       "  = feature.depth / feature3.diameter",
       fact_names, shell::eval},
      {"facts", "[WORD]", "List the facts that expressions can use", fact_names, shell::facts},
      {"learn", "[--faces IDS] NAME",
       "Make a rule of the chosen faces\n"
       "The name is the rest of the line:\n  learn V groove concave base\n  learn --faces 47,52,60 Oil "
       "groove",
       lesson_words, shell::learn},
      {"widen", "[--faces IDS] RULE", "Make a rule match the chosen faces too", lesson_words, shell::widen},
      {"narrow", "[--faces IDS] RULE", "Keep a rule from matching the chosen faces", lesson_words,
       shell::narrow},
      {"rules", "[WORD]", "List the rules, or those that mention a word", rule_types, shell::rules},
      {"use", "SOURCE", "Also load a rule file, a folder or a pack", paths, shell::use},
      {"edit", "[RULE]",
       "Change a rule, or all the new rules, in your editor\n"
       "VISUAL or EDITOR names the editor. A pack's rule is copied, and the copy beats it.",
       rule_types, shell::edit},
      {"delete", "RULE", "Remove one of your rules", rule_types, shell::remove},
      {"undo", "", "Take back the last change to the rules", nullptr, shell::undo},
      {"test", "[RULE]", "Run the examples of your rules", rule_types, shell::test},
      {"check", "", "Warn of duplicate, shadowed or impossible rules", nullptr, shell::check},
      {"disassemble", "RULE", "Print a rule's bytecode", rule_types, shell::disassemble},
      {"save", "[FILE | --pack NAME]",
       "Write changed files, and add new rules to FILE\n"
       "Without FILE, new rules go to the rule file last named, or else to my.rules.\n"
       "With --pack they go to a local pack in the library, which every command loads.",
       paths, shell::save},
      {"reload", "", "Read the rule files and the part again", nullptr, shell::reload},
      {"help", "[COMMAND]", "List the commands, or explain one", command_names, shell::help},
      {"quit", "", "Leave; also Ctrl-D", nullptr, shell::quit},
  };
  return commands;
}

const ShellCommand* find_command(std::string_view name) {
  static const std::map<std::string_view, std::string_view> spellings = {
      {"exit", "quit"}, {"?", "help"}, {"recognise", "recognize"}, {"explain", "why"}};
  if (const auto other = spellings.find(name); other != spellings.end()) name = other->second;
  const auto found = std::ranges::find(shell_commands(), name, &ShellCommand::name);
  return found == shell_commands().end() ? nullptr : &*found;
}

void refuse_command(const std::string& name) {
  throw Error("there is no command `" + name + "`; `help` lists them, and `=` starts an expression");
}

std::string usage_of(const ShellCommand& command) {
  return std::string(command.name) + (command.usage.empty() ? "" : " ") + std::string(command.usage);
}

void shell::help(Session& /*session*/, Arguments& arguments) {
  if (const std::optional<std::string> name = arguments.last_if_any()) {
    const ShellCommand* const command = find_command(*name);
    if (command == nullptr) refuse_command(*name);
    return print_line(usage_of(*command) + '\n' + std::string(command->help));
  }
  constexpr std::size_t kHelpWidth = 52;
  TextTable table({{"Command"}, {"Does", TextTable::Align::left, kHelpWidth}});
  for (const ShellCommand& command : shell_commands()) {
    table.add({usage_of(command), std::string(command.help.substr(0, command.help.find('\n')))});
  }
  print(table.str() +
        "\nA line that starts with `feature`, `check NAME`, `predicate`, `let`, `table` or `override`\n"
        "begins rule text, which is tried as soon as it is whole. Tab completes; Ctrl-C abandons.\n");
}

}  // namespace swarf::repl
