// The C API's rule sources, host predicates, compiled rules and lessons.
#include <algorithm>
#include <sstream>

#include "handles.hpp"
#include "swarf/learn.hpp"
#include "swarf/packs.hpp"
#include "swarf/text.hpp"

struct swarf_call {
  std::string file, body;
  std::vector<swarf_value> arguments;
  swarf::Value answer;
  std::optional<std::string> failure;
  bool out_of_memory = false;
};

struct swarf_lesson : swarf::Lesson {};

using namespace swarf;
using namespace swarf::c;

namespace {

std::vector<std::string> type_list(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream words(text);
  std::vector<std::string> types;
  for (std::string word; words >> word;) types.push_back(word);
  return types;
}

Value ask(const std::string& name, swarf_predicate function, void* user_data, const Call& question) {
  swarf_call call{valid_utf8(question.file), valid_utf8(question.body)};
  for (const Value& argument : question.arguments) call.arguments.push_back({argument});
  function(&call, user_data);
  if (call.out_of_memory) throw std::bad_alloc();
  if (!call.failure) return std::move(call.answer);
  throw PredicateFailed((call.file.empty() ? "" : call.file + ": ") + "the host's predicate `" + name +
                        "` failed: " + *call.failure);
}

/// Changes a call from within the host's function, which no exception may cross.
template <class Change>
void reply(swarf_call* call, const Change& change) {
  if (call != nullptr && attempt(nullptr, change) != SWARF_OK) call->out_of_memory = true;
}

auto* teacher(int32_t how) {
  if (how == SWARF_LEARN_NEW) return &learn_rule;
  if (how == SWARF_LEARN_WIDEN) return &widen_rule;
  if (how == SWARF_LEARN_NARROW) return &narrow_rule;
  throw BadArgument("the argument `how` is none of the SWARF_LEARN constants");
}

}  // namespace

swarf_status swarf_sources_new(swarf_sources** result, swarf_text** message) {
  return produce(result, message, [] { return new swarf_sources(); });
}

void swarf_sources_free(swarf_sources* sources) { delete sources; }

swarf_status swarf_sources_set_standard(swarf_sources* sources, int32_t standard, swarf_text** message) {
  return attempt(message, [&] { given(sources, "sources")->sources.standard = standard != 0; });
}

swarf_status swarf_sources_add_path(swarf_sources* sources, const char* path, swarf_text** message) {
  return attempt(message,
                 [&] { given(sources, "sources")->sources.paths.emplace_back(given(path, "path")); });
}

swarf_status swarf_sources_add_text(swarf_sources* sources, const char* name, const char* text,
                                    swarf_text** message) {
  return attempt(message, [&] {
    given(sources, "sources")->sources.texts.push_back({given(name, "name"), given(text, "text")});
  });
}

swarf_status swarf_sources_define(swarf_sources* sources, const char* name, const char* value,
                                  swarf_text** message) {
  return attempt(message, [&] {
    given(sources, "sources")->sources.defines.push_back({given(name, "name"), given(value, "value")});
  });
}

swarf_status swarf_sources_add_pack(swarf_sources* sources, const char* name, swarf_text** message) {
  return attempt(message,
                 [&] { given(sources, "sources")->sources.named.emplace_back(given(name, "name")); });
}

swarf_status swarf_sources_set_library(swarf_sources* sources, const char* folder, int32_t all,
                                       swarf_text** message) {
  return attempt(message, [&] {
    given(sources, "sources")->sources.library = folder != nullptr ? folder : Library::default_folder();
    sources->sources.installed = all != 0;
  });
}

swarf_status swarf_sources_set_limit(swarf_sources* sources, const char* name, double value,
                                     swarf_text** message) {
  return attempt(message, [&] { assign_limit(given(sources, "sources")->sources.limits, name, value); });
}

swarf_status swarf_sources_add_predicate(swarf_sources* sources, const char* name, const char* arguments,
                                         const char* result, swarf_predicate function, void* user_data,
                                         swarf_text** message) {
  return attempt(message, [&] {
    Predicate predicate{given(name, "name"), type_list(given(arguments, "arguments"))};
    if (result != nullptr) predicate.result = result;
    predicate.function = std::bind_front(ask, predicate.name, given(function, "function"), user_data);
    given(sources, "sources")->sources.predicates.push_back(std::move(predicate));
  });
}

const char* swarf_call_file(const swarf_call* call) { return text_of(call, &swarf_call::file); }

const char* swarf_call_body(const swarf_call* call) { return text_of(call, &swarf_call::body); }

size_t swarf_call_argument_count(const swarf_call* call) { return count_of(call, &swarf_call::arguments); }

const swarf_value* swarf_call_argument(const swarf_call* call, size_t index) {
  return item_of(call, &swarf_call::arguments, index);
}

void swarf_call_return_truth(swarf_call* call, int32_t truth) {
  reply(call, [&] { call->answer = truth != 0; });
}

void swarf_call_return_number(swarf_call* call, double number) {
  reply(call, [&] { call->answer = number; });
}

void swarf_call_return_text(swarf_call* call, const char* text) {
  reply(call, [&] { call->answer = text != nullptr ? Value(valid_utf8(text)) : Value(); });
}

void swarf_call_return_vector(swarf_call* call, double x, double y, double z) {
  reply(call, [&] { call->answer = Vector{x, y, z}; });
}

void swarf_call_fail(swarf_call* call, const char* cause) {
  reply(call, [&] { call->failure = cause != nullptr ? cause : "no cause was given"; });
}

swarf_status swarf_rules_compile(const swarf_sources* sources, swarf_rules** result, swarf_text** message) {
  return produce(result, message, [&] {
    const Rules rules(or_default(sources));
    std::vector<std::string> warnings;
    for (const Diagnostic& warning : rules.warnings()) warnings.push_back(valid_utf8(warning.rendered));
    return new swarf_rules{rules, std::move(warnings)};
  });
}

void swarf_rules_free(swarf_rules* rules) { delete rules; }

size_t swarf_rules_warning_count(const swarf_rules* rules) { return count_of(rules, &swarf_rules::warnings); }

const char* swarf_rules_warning(const swarf_rules* rules, size_t index) {
  return c_string(item_of(rules, &swarf_rules::warnings, index));
}

swarf_status swarf_learn(const swarf_sources* sources, const char* file_name, const char* file_text,
                         int32_t how, const char* rule, const swarf_part* part, const uint64_t* faces,
                         size_t face_count, const swarf_options* options, swarf_lesson** result,
                         swarf_text** message) {
  return produce(result, message, [&] {
    const RuleText file{given(file_name, "file_name"), file_text != nullptr ? file_text : ""};
    Sample sample{given(part, "part")->part, {}, or_default(options)};
    if (face_count > 0) sample.faces.assign(given(faces, "faces"), faces + face_count);
    Lesson lesson = teacher(how)(or_default(sources), file, sample, given(rule, "rule"));
    make_utf8(lesson.notes);
    return new swarf_lesson{std::move(lesson)};
  });
}

void swarf_lesson_free(swarf_lesson* lesson) { delete lesson; }

const char* swarf_lesson_type(const swarf_lesson* lesson) { return text_of(lesson, &Lesson::type); }

const char* swarf_lesson_rule(const swarf_lesson* lesson) { return text_of(lesson, &Lesson::rule); }

const char* swarf_lesson_file(const swarf_lesson* lesson) { return text_of(lesson, &Lesson::file); }

size_t swarf_lesson_note_count(const swarf_lesson* lesson) { return count_of(lesson, &Lesson::notes); }

const char* swarf_lesson_note(const swarf_lesson* lesson, size_t index) {
  return c_string(item_of(lesson, &Lesson::notes, index));
}
