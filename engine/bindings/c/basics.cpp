// The C API's statuses, texts, values and options.
#include <limits>

#include "handles.hpp"
#include "swarf/named_limits.hpp"
#include "swarf/text.hpp"
#include "swarf/version.hpp"

namespace swarf::c {
namespace {

constexpr double kNoNumber = std::numeric_limits<double>::quiet_NaN();

swarf_status failure(swarf_status status, const char* cause, swarf_text** message) noexcept {
  try {
    if (message != nullptr) *message = new swarf_text{valid_utf8(cause)};
    return status;
  } catch (const std::bad_alloc&) {
    return SWARF_OUT_OF_MEMORY;
  }
}

/// Runs a step that can only be refused for what the caller passed.
template <class Step>
void check_argument(const Step& step) {
  try {
    step();
  } catch (const Error& error) {
    throw BadArgument(error.what());
  }
}

template <class T>
const T* held(const swarf_value* value) {
  return value != nullptr ? std::get_if<T>(&value->value) : nullptr;
}

}  // namespace

swarf_status status_of_exception(swarf_text** message) noexcept {
  try {
    throw;
  } catch (const Cancelled& error) {
    return failure(SWARF_CANCELLED, error.what(), message);
  } catch (const RuleError& error) {
    return failure(SWARF_FAULTY_RULES, error.what(), message);
  } catch (const Error& error) {
    return failure(SWARF_REFUSED, error.what(), message);
  } catch (const BadArgument& error) {
    return failure(SWARF_BAD_ARGUMENT, error.what(), message);
  } catch (const PredicateFailed& error) {
    return failure(SWARF_PREDICATE_FAILED, error.what(), message);
  } catch (const std::bad_alloc&) {
    return failure(SWARF_OUT_OF_MEMORY, "out of memory", message);
  } catch (const std::exception& error) {
    return failure(SWARF_INTERNAL_ERROR, error.what(), message);
  } catch (...) {
    return failure(SWARF_INTERNAL_ERROR, "an unknown exception", message);
  }
}

void make_utf8(std::vector<std::string>& texts) {
  for (std::string& text : texts) text = valid_utf8(text);
}

void assign_limit(Limits& limits, const char* name, double value) {
  check_argument([&] { set_limit(limits, given(name, "name"), value); });
}

}  // namespace swarf::c

using namespace swarf;
using namespace swarf::c;

const char* swarf_version() { return version().data(); }

const char* swarf_text_data(const swarf_text* text) { return text_of(text, &swarf_text::text); }

size_t swarf_text_size(const swarf_text* text) { return text != nullptr ? text->text.size() : 0; }

void swarf_text_free(swarf_text* text) { delete text; }

int32_t swarf_value_kind(const swarf_value* value) {
  if (held<bool>(value) != nullptr) return SWARF_TRUTH;
  if (held<double>(value) != nullptr) return SWARF_NUMBER;
  if (held<std::string>(value) != nullptr) return SWARF_TEXT;
  if (held<Vector>(value) != nullptr) return SWARF_VECTOR;
  return held<std::vector<FaceNumber>>(value) != nullptr ? SWARF_FACES : SWARF_MISSING;
}

int32_t swarf_value_truth(const swarf_value* value) {
  const auto* truth = held<bool>(value);
  return truth != nullptr && *truth ? 1 : 0;
}

double swarf_value_number(const swarf_value* value) {
  const auto* number = held<double>(value);
  return number != nullptr ? *number : kNoNumber;
}

const char* swarf_value_text(const swarf_value* value) { return c_string(held<std::string>(value)); }

double swarf_value_coordinate(const swarf_value* value, size_t index) {
  const auto* vector = held<Vector>(value);
  if (vector == nullptr || index > 2) return kNoNumber;
  return index == 0 ? vector->x : index == 1 ? vector->y : vector->z;
}

size_t swarf_value_face_count(const swarf_value* value) {
  const auto* faces = held<std::vector<FaceNumber>>(value);
  return faces != nullptr ? faces->size() : 0;
}

uint64_t swarf_value_face(const swarf_value* value, size_t index) {
  return index < swarf_value_face_count(value) ? (*held<std::vector<FaceNumber>>(value))[index] : 0;
}

swarf_status swarf_options_new(swarf_options** result, swarf_text** message) {
  return produce(result, message, [] {
    auto options = std::make_unique<swarf_options>();
    options->options.cancelled = [flag = &options->cancelled] { return flag->load(); };
    return options.release();
  });
}

void swarf_options_free(swarf_options* options) { delete options; }

swarf_status swarf_options_set_flip(swarf_options* options, int32_t flip, swarf_text** message) {
  return attempt(message, [&] { given(options, "options")->options.flip = flip != 0; });
}

swarf_status swarf_options_set_blank(swarf_options* options, const char* blank, swarf_text** message) {
  return attempt(message, [&] {
    std::optional<BlankSize> size;
    if (blank != nullptr) check_argument([&] { size = BlankSize::parse(blank); });
    given(options, "options")->options.blank = size;
  });
}

swarf_status swarf_options_set_interpretations(swarf_options* options, int32_t count, swarf_text** message) {
  return attempt(message, [&] {
    if (count < 1) throw BadArgument("the argument `count` must be at least 1");
    given(options, "options")->options.interpretations = count;
  });
}

swarf_status swarf_options_set_limit(swarf_options* options, const char* name, double value,
                                     swarf_text** message) {
  return attempt(message, [&] { assign_limit(given(options, "options")->options.limits, name, value); });
}

void swarf_options_set_cancelled(swarf_options* options, int32_t cancelled) {
  if (options != nullptr) options->cancelled = cancelled != 0;
}
