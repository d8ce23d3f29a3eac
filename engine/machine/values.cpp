#include "machine/values.hpp"

#include <fmt/core.h>

#include <cmath>

#include "brep/tolerance.hpp"
#include "machine/objects.hpp"

namespace swarf::infer {
namespace {

using dsl::Op;
using dsl::Tolerance;

std::string decimal(double value) {
  std::string text = fmt::format("{:.3f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

}  // namespace

double slack_of(Tolerance kind, double a, double b, double length) {
  switch (kind) {
    case Tolerance::length:
    case Tolerance::point: return length;
    case Tolerance::area: return length * std::sqrt(std::max(std::abs(a), std::abs(b)));
    case Tolerance::angle:
    case Tolerance::direction: return tolerance::angle;
    default: return tolerance::ratio;
  }
}

bool compare(Op op, const dsl::Value& a, const dsl::Value& b, Tolerance kind, double length_tolerance) {
  if (!a.known() || !b.known()) return false;
  if (kind == Tolerance::text) return (a.text() == b.text()) == (op == Op::equal);
  if (kind == Tolerance::run)
    return (a.x == b.x && count_of(a) == count_of(b) && a.owner() == b.owner()) == (op == Op::equal);
  const double slack = slack_of(kind, a.x, b.x, length_tolerance);
  const bool spatial = kind == Tolerance::point || kind == Tolerance::direction;
  const double excess = spatial ? distance(vector_of(a), vector_of(b)) : a.x - b.x;
  switch (op) {
    case Op::less: return excess < -slack;
    case Op::less_equal: return excess <= slack;
    case Op::equal: return std::abs(excess) <= slack;
    case Op::unequal: return std::abs(excess) > slack;
    case Op::greater_equal: return excess >= -slack;
    default: return excess > slack;
  }
}

double report_scale(dsl::Type type) { return type.angle == 0 ? 1 : std::pow(180 / brep::pi, type.angle); }

std::string to_text(const dsl::Value& value, dsl::Type type) {
  if (!value.known()) return "missing";
  if (type.depth > 0) {
    std::string text;
    for (const dsl::Value& item : value.list())
      (text += text.empty() ? "" : ", ") += to_text(item, type.item());
    return text;
  }
  const double scale = report_scale(type);
  switch (type.kind) {
    case dsl::Kind::truth: return value.holds() ? "true" : "false";
    case dsl::Kind::text: return value.text();
    case dsl::Kind::vector:
      return fmt::format("({}, {}, {})", decimal(value.x), decimal(value.vector().y),
                         decimal(value.vector().z));
    default: return decimal(value.x * scale);
  }
}

}  // namespace swarf::infer
