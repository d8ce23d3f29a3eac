// What the C API's handles hold, and how its functions turn exceptions into a status and a message.
#pragma once

#include <atomic>
#include <functional>
#include <stdexcept>

#include "swarf/part.hpp"
#include "swarf/swarf.h"

struct swarf_text {
  std::string text;
};

struct swarf_value {
  swarf::Value value;
};

struct swarf_sources {
  swarf::RuleSources sources;
};

struct swarf_rules {
  swarf::Rules rules;
  std::vector<std::string> warnings;
};

struct swarf_options {
  swarf::Options options;
  std::atomic<bool> cancelled = false;
};

struct swarf_part {
  swarf::Part part;
};

namespace swarf::c {

struct BadArgument : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct PredicateFailed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The status for the exception that is being handled. It sets the message, if there is memory for one.
swarf_status status_of_exception(swarf_text** message) noexcept;

/// An argument that must not be null.
template <class T>
T* given(T* argument, const char* name) {
  if (argument == nullptr) throw BadArgument(std::string("the argument `") + name + "` is NULL");
  return argument;
}

template <class Work>
swarf_status attempt(swarf_text** message, const Work& work) noexcept {
  if (message != nullptr) *message = nullptr;
  try {
    work();
    return SWARF_OK;
  } catch (...) {
    return status_of_exception(message);
  }
}

/// Hands over the handle that `make` allocates.
template <class Handle, class Make>
swarf_status produce(Handle** result, swarf_text** message, const Make& make) noexcept {
  return attempt(message, [&] {
    *given(result, "result") = nullptr;
    *result = make();
  });
}

inline Options or_default(const swarf_options* options) {
  return options != nullptr ? options->options : Options();
}

inline RuleSources or_default(const swarf_sources* sources) {
  return sources != nullptr ? sources->sources : RuleSources();
}

// Reading members of handles that may be null.

template <class Handle, class Owner>
const char* text_of(const Handle* handle, std::string Owner::*member) {
  return handle != nullptr ? (handle->*member).c_str() : nullptr;
}

template <class Handle, class Owner, class Item>
std::size_t count_of(const Handle* handle, std::vector<Item> Owner::*member) {
  return handle != nullptr ? (handle->*member).size() : 0;
}

template <class Handle, class Owner, class Item>
const Item* item_of(const Handle* handle, std::vector<Item> Owner::*member, std::size_t index) {
  return index < count_of(handle, member) ? &(handle->*member)[index] : nullptr;
}

inline const char* c_string(const std::string* text) { return text != nullptr ? text->c_str() : nullptr; }

inline FaceNumber or_zero(const FaceNumber* face) { return face != nullptr ? *face : 0; }

/// Makes the texts fit to hand out.
void make_utf8(std::vector<std::string>& texts);

/// `swarf::set_limit`, for which a wrong name or value is a bad argument.
void assign_limit(Limits& limits, const char* name, double value);

}  // namespace swarf::c
