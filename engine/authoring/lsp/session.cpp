// JSON-RPC, and the life of a session from `initialize` to `exit`.
#include <fmt/core.h>

#include <utility>

#include "authoring/lsp/framing.hpp"
#include "authoring/lsp/methods.hpp"
#include "swarf/version.hpp"

namespace swarf {
namespace {

using lsp::Json;

enum class Fault {
  unreadable = -32700,
  invalid_request = -32600,
  unknown_method = -32601,
  invalid_parameters = -32602,
  not_initialised = -32002,
  refused = -32803,
};

/// Far more than any message of the protocol has. Each level would cost some 60 bytes, for one of input.
constexpr int kDeepestJson = 100;

bool nests_too_deep(std::string_view json) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < json.size() && depth <= kDeepestJson; ++i) {
    const char letter = json[i];
    if (letter == '"') quoted = !quoted;
    if (quoted && letter == '\\') ++i;
    if (!quoted && (letter == '[' || letter == '{')) ++depth;
    if (!quoted && (letter == ']' || letter == '}')) --depth;
  }
  return depth > kDeepestJson;
}

/// Without the library's own code in brackets.
std::string reason_of(const Json::exception& error) {
  constexpr std::size_t longest = 300;
  const std::string_view text = error.what();
  return std::string(text.substr(text.find(' ') + 1, longest));
}

}  // namespace

class LanguageServer::Session {
 public:
  explicit Session(LanguageServerOptions options) : workspace_(std::move(options)) {}

  std::string receive(std::string_view bytes) {
    if (!exited) reader_.add(bytes);
    while (!exited) {
      const std::optional<lsp::Frame> frame = reader_.next();
      if (!frame) break;
      if (frame->fault.empty()) {
        read(frame->body);
      } else {
        fail(nullptr, Fault::unreadable, frame->fault);
      }
    }
    publish();
    return std::exchange(output_, {});
  }

  bool exited = false, shut_down = false;

 private:
  void send(Json message) {
    message["jsonrpc"] = "2.0";
    output_ += lsp::framed(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  void notify(const char* method, Json params) { send({{"method", method}, {"params", std::move(params)}}); }
  void answer(const Json& id, Json result) { send({{"id", id}, {"result", std::move(result)}}); }
  void fail(const Json& id, Fault fault, const std::string& message) {
    send({{"id", id}, {"error", {{"code", static_cast<int>(fault)}, {"message", message}}}});
  }

  void read(const std::string& body) {
    if (nests_too_deep(body))
      return fail(nullptr, Fault::unreadable, fmt::format("a message may nest {} deep", kDeepestJson));
    Json message;
    try {
      message = Json::parse(body);
    } catch (const Json::exception& error) {
      return fail(nullptr, Fault::unreadable, "a message is not JSON: " + reason_of(error));
    }
    if (!message.is_object()) return fail(nullptr, Fault::invalid_request, "a message is an object");
    if (message.contains("result") || message.contains("error")) return;  // The server asks nothing.
    const bool asks = message.contains("id");
    const Json& id = message["id"];
    if (asks && !id.is_number() && !id.is_string())
      return fail(nullptr, Fault::invalid_request, "a request's id is a number or a string");
    if (!message["method"].is_string()) return fail(id, Fault::invalid_request, "a message needs a method");
    const auto method = message["method"].get<std::string>();
    const auto complain = [&](Fault fault, const std::string& reason) {
      if (asks) return fail(id, fault, reason);
      notify("window/logMessage", {{"type", 1}, {"message", fmt::format("{}: {}", method, reason)}});
    };
    try {
      asks ? request(id, method, message["params"]) : notification(method, message["params"]);
    } catch (const Json::exception& error) {
      complain(Fault::invalid_parameters, reason_of(error));
    } catch (const lsp::BadParameters& error) {
      complain(Fault::invalid_parameters, error.what());
    } catch (const Error& error) {
      complain(Fault::refused, error.what());
    }
  }

  void request(const Json& id, const std::string& method, const Json& params) {
    if (shut_down) return fail(id, Fault::invalid_request, "the server has been shut down");
    if (method == "initialize") {
      if (std::exchange(initialised_, true))
        return fail(id, Fault::invalid_request, "the server is initialised already");
      return answer(id, {{"capabilities", lsp::capabilities()},
                         {"serverInfo", {{"name", "swarf"}, {"version", version()}}}});
    }
    if (!initialised_) return fail(id, Fault::not_initialised, "the first request is `initialize`");
    publish();
    if (method == "shutdown") {
      shut_down = true;
      return answer(id, nullptr);
    }
    const lsp::Request handler = lsp::find_request(method);
    if (handler == nullptr)
      return fail(id, Fault::unknown_method, fmt::format("there is no method `{}`", method));
    answer(id, handler(workspace_, params));
  }

  void notification(const std::string& method, const Json& params) {
    if (method == "exit") {
      exited = true;
    } else if (initialised_ && !shut_down && lsp::apply_notification(workspace_, method, params)) {
      changed_ = true;
    }
  }

  /// Sends the diagnostics that the editor does not have yet, and withdraws those that have gone.
  void publish() {
    if (exited || !std::exchange(changed_, false)) return;
    std::map<std::string, Json> current;
    for (auto& [uri, list] : lsp::all_diagnostics(workspace_)) {
      Json& params = current[uri] = {{"uri", uri}, {"diagnostics", std::move(list)}};
      if (const auto open = workspace_.documents.find(uri); open != workspace_.documents.end())
        params["version"] = open->second.version;
      if (published_[uri] != params) notify("textDocument/publishDiagnostics", params);
    }
    for (const auto& [uri, params] : published_) {
      if (!current.contains(uri))
        notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", Json::array()}});
    }
    published_ = std::move(current);
  }

  lsp::Workspace workspace_;
  lsp::FrameReader reader_{kMessageBytes};
  std::string output_;
  std::map<std::string, Json> published_;
  bool initialised_ = false, changed_ = false;
};

LanguageServer::LanguageServer(LanguageServerOptions options)
    : session_(std::make_unique<Session>(std::move(options))) {}
LanguageServer::~LanguageServer() = default;

std::string LanguageServer::receive(std::string_view bytes) { return session_->receive(bytes); }
bool LanguageServer::exited() const { return session_->exited; }
bool LanguageServer::shut_down() const { return session_->shut_down; }

}  // namespace swarf
