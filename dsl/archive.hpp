// Plain data as bytes and back. One `transfer` function for each type serves both directions.
//
// Whole numbers take seven bits a byte, so the small ones that fill a program take one byte each. Only the
// build that wrote the bytes reads them, so there are no versions and no byte order.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace swarf::dsl {

template <class T>
concept Whole = std::is_integral_v<T> || std::is_enum_v<T>;

class Writer {
 public:
  std::string bytes;

  template <class... Fields>
  void operator()(const Fields&... fields) {
    (put(fields), ...);
  }

 private:
  template <Whole T>
  void put(const T& field) {
    auto rest = static_cast<std::uint64_t>(field);  // NOLINT(bugprone-signed-char-misuse): it is a number.
    for (; rest > 0x7f; rest >>= 7U) bytes += static_cast<char>(rest | 0x80U);
    bytes += static_cast<char>(rest);
  }
  void put(double number) { put(std::bit_cast<std::uint64_t>(number)); }
  void put(std::string_view text) {
    put(text.size());
    bytes += text;
  }
  void put(const std::string& text) { put(std::string_view(text)); }
  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    for (const T& item : items) put(item);
  }
  template <class T>
  void put(const std::optional<T>& item) {
    put(item.has_value());
    if (item) put(*item);
  }
  template <class T>
  void put(const T& record) {
    transfer(*this, const_cast<T&>(record));  // It only reads, since this is the writer.
  }
};

/// Throws `std::out_of_range` at the end of the bytes. A `string_view` that it reads points into them.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : at_(bytes.data()), end_(at_ + bytes.size()) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (get(fields), ...);
  }

 private:
  [[noreturn]] static void cut_short() { throw std::out_of_range("the compiled rules are cut short"); }

  /// Most of the time that loading takes is spent here, and the compiler would rather make it a call.
  [[gnu::always_inline]] std::uint64_t whole() {
    return at_ != end_ && byte() < 0x80 ? take() : long_whole();
  }
  [[gnu::noinline]] std::uint64_t long_whole() {
    std::uint64_t number = 0;
    for (unsigned shift = 0; at_ != end_ && shift < 64; shift += 7) {
      const std::uint64_t part = take();
      number |= (part & 0x7fU) << shift;
      if (part < 0x80) return number;
    }
    cut_short();
  }
  [[nodiscard]] std::uint64_t byte() const { return static_cast<unsigned char>(*at_); }
  std::uint64_t take() { return static_cast<unsigned char>(*at_++); }
  /// Every item takes at least a byte.
  std::size_t count() {
    const std::uint64_t items = whole();
    if (items > static_cast<std::uint64_t>(end_ - at_)) cut_short();
    return items;
  }

  template <Whole T>
  [[gnu::always_inline]] void get(T& field) {
    field = static_cast<T>(whole());
  }
  void get(double& number) { number = std::bit_cast<double>(whole()); }
  void get(std::string_view& text) {
    const std::size_t size = count();
    text = {at_, size};
    at_ += size;
  }
  void get(std::string& text) {
    std::string_view view;
    get(view);
    if (!view.empty()) text = view;
  }
  template <class T>
  void get(std::vector<T>& items) {
    items.resize(count());
    for (T& item : items) get(item);
  }
  template <class T>
  void get(std::optional<T>& item) {
    if (whole() != 0) get(item.emplace());
  }
  template <class T>
  void get(T& record) {
    transfer(*this, record);
  }

  const char *at_, *end_;
};

}  // namespace swarf::dsl
