// `swarf fmt`: lays rule files out in the standard style, or says which are not.
#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <memory>
#include <system_error>

#include "repl/commands.hpp"
#include "repl/inputs.hpp"
#include "repl/messages.hpp"
#include "repl/options.hpp"
#include "repl/output.hpp"
#include "swarf/json_writer.hpp"
#include "swarf/rule_file.hpp"
#include "swarf/text.hpp"
#include "swarf/tools.hpp"

namespace swarf::repl {
namespace {

struct FmtArguments {
  std::vector<std::string> paths;
  std::string format;
  bool check = false;
  Limits limits;
};

struct Tally {
  std::size_t files = 0;
  std::vector<std::string> changed, refused;
};

/// Whether the file was not in the standard style.
bool format_file(const Input& input, const FmtArguments& arguments) {
  if (!input.error.empty()) throw Error(input.error);
  const std::string text = read_rule_file(input.path, arguments.limits);
  const std::string formatted = format_rules(text, input.path);
  if (formatted != text && !arguments.check) write_rule_file(input.path, formatted);
  return formatted != text;
}

Tally format_files(const FmtArguments& arguments) {
  Tally tally;
  for (const Input& input : find_inputs(arguments.paths, {".rules"})) {
    try {
      if (format_file(input, arguments)) tally.changed.push_back(input.path);
      ++tally.files;
    } catch (const RuleError& error) {
      print_message(error.what());
      tally.refused.push_back(input.path);
    } catch (const Error& error) {
      print_error(error.what());
      tally.refused.push_back(input.path);
    }
  }
  return tally;
}

std::string tally_json(const Tally& tally) {
  JsonWriter json(JsonWriter::Style::indented);
  json.begin_object().key("files").integer(tally.files);
  return json.key("changed").strings(tally.changed).key("refused").strings(tally.refused).end().finish();
}

std::string tally_text(const Tally& tally, bool check) {
  const char* state = check ? "not formatted" : "reformatted";
  std::string text;
  for (const std::string& path : tally.changed) text += fmt::format("{}: {}\n", printable(path), state);
  return text + fmt::format("{}: {} {}\n", counted(tally.files, "file"), tally.changed.size(), state);
}

/// It stops soon after `most` bytes, which is enough for the decoder to refuse.
std::string read_standard_input(std::size_t most) {
  std::string bytes;
  std::array<char, BUFSIZ> block{};
  while (bytes.size() <= most && std::feof(stdin) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), stdin));
    if (std::ferror(stdin) != 0)
      throw Error("standard input: cannot be read: " + std::generic_category().message(errno));
  }
  return bytes;
}

Status format_stream(bool check, const Limits& limits) {
  const std::string name = "standard input";
  const std::string bytes = read_standard_input(limits.rule_bytes);
  const std::string text = decode_rules(bytes, name, limits);
  const std::string formatted = format_rules(text, name);
  if (!check) write_output("", encode_rules(formatted, bytes, name));
  return check && formatted != text ? Status::failed : Status::done;
}

Status format_paths(const FmtArguments& arguments) {
  if (arguments.paths == std::vector<std::string>{"-"})
    return format_stream(arguments.check, arguments.limits);
  const Tally tally = format_files(arguments);
  write_output("", arguments.format == "json" ? tally_json(tally) : tally_text(tally, arguments.check));
  return !tally.refused.empty() || (arguments.check && !tally.changed.empty()) ? Status::failed
                                                                               : Status::done;
}

}  // namespace

Command fmt_command() {
  const auto arguments = std::make_shared<FmtArguments>();
  return {
      "fmt",
      "Lay rule files out in the standard style",
      {
          {"PATH", "Rule files and folders of them, or - for standard input", &arguments->paths, "", true},
          {"--check", "Change nothing; fail if a file would change", &arguments->check},
          format_option(arguments->format, {"text", "json"}),
          limit_option({&arguments->limits}),
      },
      [arguments] { return format_paths(*arguments); }};
}

}  // namespace swarf::repl
