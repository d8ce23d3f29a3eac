// The Language Server Protocol for rule files, over any stream of bytes. docs/guide/editors.md says what it
// offers.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "swarf/rules.hpp"

namespace swarf {

struct LanguageServerOptions {
  /// What is loaded beside the files that are being edited.
  RuleSources sources;
  /// The folder for read-only copies of standard and packed rule files, in which the editor can show a
  /// definition. If it is empty, such definitions are not shown.
  std::string copies;
  /// If false, every document stands alone, and its URI is not taken for a path.
  bool folders = true;
};

/// One session with one editor. It is for one thread at a time.
class LanguageServer {
 public:
  /// A longer message is skipped, and answered with an error. It is twice the default limit of a rule file.
  static constexpr std::size_t kMessageBytes = std::size_t{32} << 20;

  /// Throws `Error` for a source that is not there.
  explicit LanguageServer(LanguageServerOptions options = {});
  ~LanguageServer();
  LanguageServer(const LanguageServer&) = delete;
  LanguageServer& operator=(const LanguageServer&) = delete;

  /// Takes the editor's next bytes, cut anywhere, and gives those to send back. Faulty input is answered, not
  /// thrown. Edits that come in one call are checked once.
  [[nodiscard]] std::string receive(std::string_view bytes);

  /// Whether the editor has sent `exit`. Later bytes are ignored.
  [[nodiscard]] bool exited() const;
  /// Whether it has asked for `shutdown`, without which the protocol wants the exit status 1.
  [[nodiscard]] bool shut_down() const;

 private:
  class Session;
  std::unique_ptr<Session> session_;
};

}  // namespace swarf
