// The documents that the editor has open, and the project of each, which is kept until a change may affect
// it.
#pragma once

#include "authoring/editing/index.hpp"
#include "swarf/language_server.hpp"

namespace swarf::lsp {

class Analysis {
 public:
  Analysis(const std::string& path, const editing::Buffers& buffers, const editing::Setting& setting,
           editing::Reach reach)
      : project(path, buffers, setting, reach) {}

  const editing::Project project;

  /// Made on first use: diagnostics need none.
  const editing::Index& index() { return index_ ? *index_ : index_.emplace(project); }

 private:
  std::optional<editing::Index> index_;
};

struct Document {
  std::string path;  ///< Relative, and made up, if it has no file.
  std::int64_t version = 0;
  std::shared_ptr<Analysis> analysis;
  std::string failure;  ///< Why it has none, once that has been tried.
};

class Workspace {
 public:
  explicit Workspace(LanguageServerOptions options);

  /// Opens the document if it is not open.
  void set(const std::string& uri, std::string text, std::int64_t version);
  void close(const std::string& uri);
  /// For when files may have changed on the disk.
  void forget();

  /// Gives the document its analysis or its failure.
  void analyse(Document& document);
  /// A new analysis, with the packs that need the document's. Throws `Error`.
  [[nodiscard]] std::shared_ptr<Analysis> survey(const Document& document) const;

  /// As the editor spells it, if it has the file open.
  [[nodiscard]] std::string uri_of(const std::string& path) const;
  [[nodiscard]] const editing::Buffers& buffers() const { return buffers_; }
  [[nodiscard]] const editing::Setting& setting() const { return setting_; }

  std::map<std::string, Document> documents;  ///< By URI.

 private:
  void forget(const std::string& path);

  editing::Setting setting_;
  bool folders_;
  editing::Buffers buffers_;
  std::size_t untitled_ = 0;
};

}  // namespace swarf::lsp
