// The table of limits.
#include "swarf/named_limits.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

#include "base/capacity.hpp"
#include "swarf/error.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

/// A `double` counts exactly up to here.
constexpr std::size_t kVast = std::size_t{1} << 53;

struct Entry {
  LimitInfo info;
  std::size_t Limits::*member;  ///< Null for `seconds`, which is no count.
  std::size_t greatest = kVast;
};

constexpr std::array kEntries{
    Entry{{"file_bytes", "Bytes of a part or a pack, as it is stored"}, &Limits::file_bytes},
    Entry{{"unpacked_bytes", "Bytes of a compressed part, once it is unpacked"}, &Limits::unpacked_bytes},
    Entry{{"nesting", "Depth of brackets and references in a part"}, &Limits::nesting, greatest_nesting},
    Entry{{"entities", "Entities in a part"}, &Limits::entities},
    Entry{{"elements", "Faces, edges and control points in a part's bodies"}, &Limits::elements},
    Entry{{"instances", "Placements of bodies in an assembly"}, &Limits::instances},
    Entry{{"spline_degree", "Degree of a spline"}, &Limits::spline_degree, greatest_degree},
    Entry{{"rule_bytes", "Bytes of a rule file"}, &Limits::rule_bytes},
    Entry{{"search_steps", "Steps of one rule on one body"}, &Limits::search_steps},
    Entry{{"seconds", "Time to read and recognise one part; 0 for no limit"}, nullptr},
};

const Entry& entry_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Entry& entry : kEntries) {
    if (entry.info.name == name) return entry;
    names.emplace_back(entry.info.name);
  }
  throw Error(fmt::format("there is no limit `{}`; the limits are {}", name, joined(names, ", ")));
}

double value_of(std::string_view name, std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, failure] = std::from_chars(text.data(), end, value);
  const std::size_t letter =
      end - rest == 1 ? std::string_view("KkMmGg").find(*rest) : std::string_view::npos;
  if (failure != std::errc() || (rest != end && letter == std::string_view::npos))
    throw Error(fmt::format("the limit `{}` takes a number such as 500 or 20M, not '{}'", name, text));
  const std::size_t power = rest == end ? 0 : letter / 2 + 1;
  return value * std::pow(name.ends_with("_bytes") ? 1024 : 1000, power);
}

}  // namespace

std::vector<LimitInfo> list_limits() {
  std::vector<LimitInfo> all;
  all.reserve(kEntries.size());
  for (const Entry& entry : kEntries) all.push_back(entry.info);
  return all;
}

double get_limit(const Limits& limits, std::string_view name) {
  const Entry& entry = entry_named(name);
  return entry.member == nullptr ? limits.seconds : static_cast<double>(limits.*entry.member);
}

void set_limit(Limits& limits, std::string_view name, double value) {
  const Entry& entry = entry_named(name);
  if (entry.member == nullptr) {
    if (!std::isfinite(value) || value < 0) throw Error("the limit `seconds` takes a number from 0");
    limits.seconds = value;
  } else if (value >= 1 && value <= static_cast<double>(entry.greatest) && value == std::floor(value)) {
    limits.*entry.member = static_cast<std::size_t>(value);
  } else {
    throw Error(fmt::format("the limit `{}` takes a whole number from 1 to {}", name, entry.greatest));
  }
}

void set_limit(Limits& limits, std::string_view assignment) {
  const std::size_t sign = assignment.find('=');
  const std::string_view name = entry_named(assignment.substr(0, sign)).info.name;
  if (sign == std::string_view::npos) throw Error(fmt::format("a limit is set as {}=VALUE", name));
  set_limit(limits, name, value_of(name, assignment.substr(sign + 1)));
}

std::string limit_advice(std::string_view name) {
  return fmt::format(" (the limit `{0}`); to raise it, use --limit {0}=VALUE", name);
}

}  // namespace swarf
