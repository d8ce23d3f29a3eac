// The protocol's requests and notifications about documents, as JSON in and JSON out.
#pragma once

#include <nlohmann/json.hpp>

#include "authoring/lsp/workspace.hpp"

namespace swarf::lsp {

using Json = nlohmann::json;

/// Parameters that are not as the protocol has them. A field that is missing or of the wrong type throws
/// `Json::exception` instead, and a request that is refused `Error`.
class BadParameters : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using Request = Json (*)(Workspace& workspace, const Json& params);

/// Null if there is no such method.
Request find_request(std::string_view method);

/// False if it is none that changes the workspace.
bool apply_notification(Workspace& workspace, std::string_view method, const Json& params);

Json capabilities();

/// By URI: for the open documents, and the other files of their packs that have any.
std::map<std::string, Json> all_diagnostics(Workspace& workspace);

}  // namespace swarf::lsp
