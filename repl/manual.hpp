// The descriptions of the commands, as a manual page and as completion scripts.
#pragma once

#include <string>
#include <vector>

#include "repl/command.hpp"

namespace swarf::repl {

std::string manual_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);
std::string zsh_completion(const std::vector<Command>& commands);

}  // namespace swarf::repl
