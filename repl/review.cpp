#include "repl/review.hpp"

#include <memory>

namespace swarf::repl {

Command review_command(const char* name, const char* summary, const char* strict,
                       Status (*run)(const Review&)) {
  const auto review = std::make_shared<Review>();
  const auto paths = std::make_shared<std::vector<std::string>>();
  return {name, summary,
          review->rules.after({
              {"PATH", "Rule files, and folders of them", paths.get(), "", true},
              {"--strict", strict, &review->strict},
              format_option(review->format, {"text", "json"}),
          }),
          [=] {
            return run({review->rules.with(*paths), review->format, review->strict, *paths});
          }};
}

}  // namespace swarf::repl
