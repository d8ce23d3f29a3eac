// The one function of the Open CASCADE module. The program and the module each have a C++ runtime of their
// own, so only bytes and C function pointers cross; solids/messages.hpp says what the bytes hold.
#pragma once

#include <cstddef>
#include <cstdint>

namespace swarf::solids {

/// Raise it whenever this file, or the layout of anything in a message, changes.
inline constexpr std::uint32_t protocol = 3;

inline constexpr const char* entry_name = "swarf_occt_call";

enum class Job : std::uint32_t {
  mesh,  ///< brep::Body, Fineness -> BodyMesh
  step,  ///< std::vector<brep::Body>, Order -> Delivery
};

enum class Status : std::uint32_t {
  done = 0,
  other_protocol = 1,  ///< Keeps its number in every version.
  failed,              ///< The reply is the cause, as text.
  stopped,
};

/// Neither function throws.
struct Caller {
  void* context = nullptr;
  bool (*wants_stop)(void* context) = nullptr;
  void (*reply)(void* context, const char* bytes, std::size_t size) = nullptr;
};

using Entry = Status (*)(std::uint32_t protocol, Job job, const char* request, std::size_t size,
                         const Caller* caller);

}  // namespace swarf::solids
