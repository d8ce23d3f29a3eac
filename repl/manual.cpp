// Writes the manual page and the completion scripts from the descriptions of the commands.
#include "repl/manual.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "swarf/text.hpp"
#include "swarf/version.hpp"

namespace swarf::repl {
namespace {

/// A command with the words that lead to it, such as "swarf pack build".
struct Entry {
  std::string path;
  Command command;
};

void gather(const std::string& path, const Command& command, std::vector<Entry>& entries) {
  entries.push_back({path, command});
  for (const Command& each : command.subcommands) gather(path + ' ' + each.name, each, entries);
}

Option flag(const std::string& names, const std::string& help) {
  return {names, help, static_cast<bool*>(nullptr)};
}

/// The program itself, and then every command.
std::vector<Entry> entries_of(const std::vector<Command>& commands) {
  std::vector<Entry> entries;
  gather("swarf", {.options = {flag("--version", "Show the version")}, .subcommands = commands}, entries);
  return entries;
}

std::vector<Option> options_with_help(const Command& command) {
  std::vector<Option> options = command.options;
  options.push_back(flag("-h,--help", "Show the usage"));
  return options;
}

bool is_positional(const Option& option) { return !option.names.starts_with('-'); }

bool is_flag(const Option& option) { return std::holds_alternative<bool*>(option.target); }

bool is_list(const Option& option) {
  return std::holds_alternative<std::vector<std::string>*>(option.target);
}

std::string value_word(const Option& option) {
  return is_positional(option) ? option.names : option.value_name;
}

/// Values are taken for paths, unless their placeholder says otherwise.
bool takes_path(const Option& option) {
  constexpr std::array<std::string_view, 7> kOthers = {"N", "ID", "NAME", "RULE", "TYPE", "TEXT", "BLANK"};
  const std::string word = value_word(option);
  return option.choices.empty() &&
         std::ranges::count(kOthers, word.substr(0, word.find_first_of(",=["))) == 0;
}

std::string replaced(std::string text, char from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, 1, to);
  return text;
}

std::string roff(const std::string& text) {
  return replaced(replaced(replaced(replaced(text, '\\', "\\e"), '-', "\\-"), '\'', "\\(aq"), '`', "\\(aq");
}

std::string manual_section(const Entry& entry) {
  std::string usage = entry.path + (entry.command.subcommands.empty() ? "" : " COMMAND");
  std::string options;
  for (const Option& option : entry.command.options) {
    const std::string word = option.names + (is_list(option) ? "..." : "");
    if (is_positional(option)) usage += option.required ? ' ' + word : " [" + word + ']';
    options += is_positional(option)
                   ? fmt::format(".TP\n\\fI{}\\fR", roff(word))
                   : fmt::format(".TP\n\\fB{}\\fR", roff(replaced(option.names, ',', ", ")));
    if (!is_positional(option) && !is_flag(option))
      options += fmt::format(" \\fI{}\\fR", roff(option.value_name));
    options += fmt::format("\n\\&{}{}.\n", roff(option.help),
                           option.required && !is_positional(option) ? " (required)" : "");
  }
  return fmt::format(".SS \"{}\"\n\\&{}.\n{}", roff(usage), roff(entry.command.summary), options);
}

std::string bash_case(const Entry& entry) {
  std::vector<std::string> flags, words;
  std::string values;
  bool paths = false;
  for (const Command& each : entry.command.subcommands) words.push_back(each.name);
  for (const Option& option : options_with_help(entry.command)) {
    if (is_positional(option)) {
      words.insert(words.end(), option.choices.begin(), option.choices.end());
      paths = paths || takes_path(option);
      continue;
    }
    flags.push_back(replaced(option.names, ',', " "));
    if (is_flag(option)) continue;
    values +=
        fmt::format("        {}) flags='' words='{}' paths={:d} ;;\n", replaced(option.names, ',', " | "),
                    joined(option.choices, " "), takes_path(option));
  }
  return fmt::format(
      "    '{}')\n      flags='{}' words='{}' paths={:d}\n      case $previous in\n{}      esac\n      ;;\n",
      entry.path, joined(flags, " "), joined(words, " "), paths, values);
}

/// For use between single quotes, in a specification of zsh's completion system.
std::string zsh_text(const std::string& text) {
  return replaced(replaced(replaced(replaced(text, '[', "\\["), ']', "\\]"), ':', "\\:"), '\'', "'\\''");
}

std::vector<std::string> zsh_specifications(const Option& option) {
  const std::string action = !option.choices.empty() ? '(' + joined(option.choices, " ") + ')'
                             : takes_path(option)    ? "_files"
                                                     : " ";
  const std::string value = is_flag(option) ? "" : ':' + zsh_text(value_word(option)) + ':' + action;
  const std::string repeat = is_list(option) ? "*" : "";
  if (is_positional(option)) return {fmt::format("'{}{}'", repeat, value)};
  std::vector<std::string> all;
  for (std::size_t at = 0; at < option.names.size();) {
    const std::size_t end = std::min(option.names.find(',', at), option.names.size());
    const std::string name = option.names.substr(at, end - at);
    const std::string_view joint = is_flag(option) ? "" : name.starts_with("--") ? "=" : "+";
    all.push_back(fmt::format("'{}{}{}[{}]{}'", repeat, name, joint, zsh_text(option.help), value));
    at = end + 1;
  }
  return all;
}

std::string zsh_function(const Entry& entry) {
  const std::string name = '_' + replaced(entry.path, ' ', "_");
  std::vector<std::string> specifications, commands;
  for (const Option& option : options_with_help(entry.command)) {
    for (std::string& each : zsh_specifications(option)) specifications.push_back(std::move(each));
  }
  const std::string arguments = joined(specifications, " \\\n    ");
  if (entry.command.subcommands.empty())
    return fmt::format("{}() {{\n  _arguments -S \\\n    {}\n}}\n\n", name, arguments);
  for (const Command& each : entry.command.subcommands)
    commands.push_back(fmt::format("'{}:{}'", each.name, zsh_text(each.summary)));
  return fmt::format(R"({0}() {{
  local curcontext=$curcontext state state_descr line
  local -A opt_args
  local -a known=(
    {1}
  )
  _arguments -C \
    {2} \
    ': :->command' '*:: :->rest' && return
  case $state in
    command) _describe command known ;;
    rest) (($+functions[{0}_$words[1]])) && {0}_$words[1] ;;
  esac
}}

)",
                     name, joined(commands, "\n    "), arguments);
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands) {
  std::string sections;
  for (const Entry& entry : entries_of(commands)) {
    if (!entry.command.name.empty()) sections += manual_section(entry);
  }
  return fmt::format(R"(.TH SWARF 1 "" "swarf {}" "User Commands"
.nh
.ad l
.SH NAME
swarf \- name the machining features of a STEP file, by rules
.SH SYNOPSIS
.B swarf
[\fICOMMAND\fR] [\fIOPTION\fR...] [\fIARGUMENT\fR...]
.SH DESCRIPTION
.B swarf
reads a STEP file and names the turned, drilled and milled features on it, with their sizes in millimetres and degrees.
What a feature is stands in rule files, which you can read, test and add to.
Without a command it starts its shell.
.PP
Results go to standard output; errors, warnings and progress go to standard error.
.SH OPTIONS
.TP
\fB\-h, \-\-help\fR
Show the usage of the program, or of the command that it follows.
.TP
\fB\-\-version\fR
Show the version.
.SH COMMANDS
{}.SH "EXIT STATUS"
.TP
.B 0
Done.
Undefined faces and warnings are not failures.
.TP
.B 1
An input was refused, a check failed, or the result could not be written.
.TP
.B 2
Wrong usage.
.SH ENVIRONMENT
.TP
.B SWARF_HOME
The folder of the installed packs.
The default is \fI$XDG_DATA_HOME/swarf\fR, or else \fI\(ti/.local/share/swarf\fR.
.SH EXAMPLES
.nf
swarf recognize shaft.step
swarf recognize parts \-\-format csv \-o features.csv
swarf explain shaft.step \-\-face 47
swarf learn shaft.step \-\-name "Oil groove" \-\-into plant.rules
.fi
.SH "SEE ALSO"
The whole manual is in \fIshare/doc/swarf\fR, below the prefix that swarf is installed in.
)",
                     version(), sections);
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> paths;
  std::string cases;
  for (const Entry& entry : entries_of(commands)) {
    paths.push_back('\'' + entry.path + '\'');
    cases += bash_case(entry);
  }
  return fmt::format(R"sh(# Completion for bash, written by `swarf generate bash`.
_swarf() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local command=swarf word flags words paths
  # Bash splits --option=value into three words.
  [[ $current == = ]] && current=''
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  for word in "${{COMP_WORDS[@]:1:COMP_CWORD-1}}"; do
    case "$command $word" in
      {}) command+=" $word" ;;
    esac
  done
  case $command in
{}  esac
  [[ $current == -* ]] && words=$flags paths=0
  [[ -z $words && $paths == 0 ]] && words=$flags
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  [[ $paths == 1 ]] && compopt -o default 2>/dev/null
  return 0
}}
complete -F _swarf swarf
)sh",
                     joined(paths, " | \\\n      "), cases);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string script = "#compdef swarf\n# Completion for zsh, written by `swarf generate zsh`.\n\n";
  for (const Entry& entry : entries_of(commands)) script += zsh_function(entry);
  return script +
         "if [[ $funcstack[1] == _swarf ]]; then\n  _swarf \"$@\"\nelse\n  compdef _swarf swarf\nfi\n";
}

}  // namespace swarf::repl
