// The fuzz target for the language server. It takes no URI for a path.
#include <algorithm>
#include <stdexcept>
#include <string>

#include "fuzz/targets.hpp"
#include "swarf/json_writer.hpp"
#include "swarf/language_server.hpp"
#include "swarf/text.hpp"

namespace swarf::fuzz {
namespace {

std::string with_header(std::string_view body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body);
}

std::string stream_of_lines(std::string_view lines) {
  std::string stream;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    stream += with_header(line);
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  }
  return stream;
}

std::string session_about(std::string_view text) {
  constexpr std::size_t places = 3;
  JsonWriter open;
  open.begin_object().key("method").string("textDocument/didOpen").key("params").begin_object();
  open.key("textDocument").begin_object().key("uri").string("a").key("text").string(text).end().end().end();
  std::string stream = with_header(R"({"id":0,"method":"initialize"})") + with_header(open.finish());
  const auto ask = [&](const char* method, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    JsonWriter json;
    json.begin_object().key("id").integer(1).key("method").string(std::string("textDocument/") + method);
    json.key("params").begin_object().key("textDocument").begin_object().key("uri").string("a").end();
    json.key("newName").string("renamed").key("position").begin_object();
    json.key("line").integer(static_cast<std::size_t>(std::ranges::count(before, '\n')));
    json.key("character").integer(before.size() - (before.rfind('\n') + 1));
    stream += with_header(json.end().end().end().finish());
  };
  for (std::size_t i = 1; i <= places; ++i) {
    for (const char* method : {"hover", "completion", "definition"}) ask(method, text.size() * i / places);
  }
  for (const char* method : {"references", "rename", "documentSymbol", "formatting"})
    ask(method, text.size() / 2);
  return stream;
}

}  // namespace

bool lsp(std::string_view bytes) {
  const std::string stream = bytes.starts_with("Content-") ? std::string(bytes)
                             : bytes.starts_with('{')      ? stream_of_lines(bytes)
                                                           : session_about(bytes);
  LanguageServer server({.sources = {.standard = false}, .folders = false});
  const std::size_t cut = stream.size() / 3;
  std::string output = server.receive(std::string_view(stream).substr(0, cut));
  output += server.receive(std::string_view(stream).substr(cut));
  if (valid_utf8(output) != output) throw std::logic_error("the server sends valid UTF-8");
  return output.find(R"("diagnostics":[])") != std::string::npos;
}

}  // namespace swarf::fuzz
