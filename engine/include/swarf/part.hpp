// Reading a part and recognising its features.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "swarf/blank.hpp"
#include "swarf/limits.hpp"
#include "swarf/report.hpp"
#include "swarf/rules.hpp"

namespace swarf {

namespace step {
struct Model;
}

struct Options {
  /// Take the other end of a turned part as its back.
  bool flip = false;
  /// The stock that each body is cut from; inferred if not given. A body that does not fit is an `Error`.
  std::optional<BlankSize> blank;
  /// How many readings to list for each group of interacting features.
  int interpretations = 1;
  Limits limits;
  /// Asked every so often, on the thread that does the work. Once it says yes, the work ends in `Cancelled`.
  std::function<bool()> cancelled;
};

/// The bodies of a STEP file. It never changes, copies are cheap, and threads may share it.
class Part {
 public:
  /// Both throw `Error` for input that holds no readable body. Of `options` they heed `limits` and
  /// `cancelled`.
  static Part load(const std::string& path, const Options& options = {});
  static Part parse(std::string_view text, const std::string& name, const Options& options = {});

  [[nodiscard]] const std::string& name() const { return name_; }

  /// For the library's own use.
  [[nodiscard]] const step::Model& model() const { return *model_; }

 private:
  Part() = default;

  std::string name_;
  std::shared_ptr<const step::Model> model_;
};

Report recognize(const Rules& rules, const Part& part, const Options& options = {});

/// Loads and recognises in one step. A refused file gives a report with its `error` set; `Cancelled` is
/// thrown.
Report recognize_file(const Rules& rules, const std::string& path, const Options& options = {});

}  // namespace swarf
