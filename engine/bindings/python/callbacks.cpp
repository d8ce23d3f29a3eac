#include "callbacks.hpp"

#include <chrono>

#include "swarf/text.hpp"

namespace swarf::python {
namespace {

namespace nb = nanobind;

/// Taking the GIL can cost 5 ms beside a busy thread, so it is taken only as often as a person would notice.
constexpr std::chrono::milliseconds kBetweenLooks{50};

nb::object to_python(const Value& value) {
  if (const auto* truth = std::get_if<bool>(&value)) return nb::bool_(*truth);
  if (const auto* number = std::get_if<double>(&value)) return nb::float_(*number);
  if (const auto* words = std::get_if<std::string>(&value)) return text(*words);
  if (const auto* vector = std::get_if<Vector>(&value))
    return nb::make_tuple(vector->x, vector->y, vector->z);
  const auto* faces = std::get_if<std::vector<FaceNumber>>(&value);
  if (faces == nullptr) return nb::none();
  nb::list numbers;
  for (const FaceNumber face : *faces) numbers.append(face);
  return numbers;
}

/// The package has made the answer one of these kinds.
Value from_python(nb::handle answer) {
  if (answer.is_none()) return {};
  if (nb::isinstance<nb::bool_>(answer)) return nb::cast<bool>(answer);
  if (nb::isinstance<nb::str>(answer)) return std::string(nb::borrow<nb::str>(answer).c_str());
  if (!nb::isinstance<nb::tuple>(answer)) return nb::cast<double>(answer);
  return Vector{nb::cast<double>(answer[0]), nb::cast<double>(answer[1]), nb::cast<double>(answer[2])};
}

template <class... More>
void raise(const char* name, const Error& error, const More&... more) {
  const nb::object type = nb::module_::import_("swarf.errors").attr(name);
  PyErr_SetObject(type.ptr(), type(text(error.what()), more...).ptr());
}

}  // namespace

nb::str text(std::string_view bytes) {
  const std::string valid = valid_utf8(bytes);
  return nb::str(valid.data(), valid.size());
}

std::function<Value(const Call&)> predicate_calling(nb::handle function) {
  return [function](const Call& call) {
    const nb::gil_scoped_acquire gil;
    nb::list arguments;
    for (const Value& argument : call.arguments) arguments.append(to_python(argument));
    return from_python(function(text(call.file), text(call.body), arguments));
  };
}

std::function<bool()> watcher(nb::handle cancelled) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point first = cancelled.is_none() ? Clock::now() + kBetweenLooks : Clock::now();
  return [cancelled, next = std::make_shared<Clock::time_point>(first)] {
    if (Clock::now() < *next) return false;
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (!cancelled.is_none() && nb::bool_(cancelled())) return true;
    *next = Clock::now() + kBetweenLooks;
    return false;
  };
}

nb::list fields_of(const std::vector<Diagnostic>& diagnostics) {
  nb::list all;
  for (const Diagnostic& each : diagnostics) {
    all.append(nb::make_tuple(each.error, text(each.code), text(each.file), each.line, each.column,
                              text(each.message), text(each.hint), text(each.rendered)));
  }
  return all;
}

void translate_errors() {
  nb::register_exception_translator([](const std::exception_ptr& thrown, void*) {
    try {
      std::rethrow_exception(thrown);
    } catch (const RuleError& error) {
      raise("RuleError", error, fields_of(error.diagnostics()));
    } catch (const Cancelled& error) {
      raise("Cancelled", error);
    } catch (const Error& error) {
      raise("Error", error);
    }
  });
}

}  // namespace swarf::python
