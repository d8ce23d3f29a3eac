#include "authoring/lsp/framing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <utility>

namespace swarf::lsp {
namespace {

constexpr std::size_t kHeaderBytes = 8192;
constexpr std::string_view kHeaderEnd = "\r\n\r\n";

/// The last length counts, since what comes before it may be the rest of a broken message.
std::optional<std::size_t> stated_length(std::string_view header) {
  constexpr std::string_view field = "content-length:";
  std::string lower(header);
  for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const std::size_t found = lower.rfind(field);
  if (found == std::string::npos) return std::nullopt;
  std::string_view value = header.substr(found + field.size());
  value = value.substr(0, value.find('\r'));
  value = value.substr(0, value.find_last_not_of(" \t") + 1);
  value.remove_prefix(std::min(value.find_first_not_of(" \t"), value.size()));
  std::size_t length = 0;
  const auto [end, failure] = std::from_chars(value.begin(), value.end(), length);
  return failure == std::errc() && end == value.end() ? std::optional(length) : std::nullopt;
}

}  // namespace

void FrameReader::add(std::string_view bytes) {
  buffer_.erase(0, std::exchange(used_, 0));
  buffer_ += bytes;
}

/// Gives a frame only for a fault.
std::optional<Frame> FrameReader::read_header() {
  const std::string_view rest = std::string_view(buffer_).substr(used_);
  const std::size_t end = rest.find(kHeaderEnd);
  if (end == std::string_view::npos) {
    if (rest.size() <= kHeaderBytes) return std::nullopt;
    used_ += rest.size() - kHeaderBytes;
    if (std::exchange(lost_, true)) return std::nullopt;
    return Frame{"", fmt::format("a message's header does not end within {} bytes", kHeaderBytes)};
  }
  lost_ = false;
  used_ += end + kHeaderEnd.size();
  length_ = stated_length(rest.substr(0, end));
  if (!length_) return Frame{"", "a message's header has no valid Content-Length"};
  if (*length_ <= most_bytes_) return std::nullopt;
  skipping_ = *length_;
  length_.reset();
  return Frame{"", fmt::format("a message of {} bytes is skipped: the limit is {}", skipping_, most_bytes_)};
}

std::optional<Frame> FrameReader::next() {
  const std::size_t skipped = std::min(skipping_, buffer_.size() - used_);
  skipping_ -= skipped;
  used_ += skipped;
  if (!length_) {
    if (std::optional<Frame> fault = read_header()) return fault;
  }
  if (!length_ || buffer_.size() - used_ < *length_) return std::nullopt;
  Frame frame{buffer_.substr(used_, *length_)};
  used_ += frame.body.size();
  length_.reset();
  return frame;
}

std::string framed(std::string_view body) {
  return fmt::format("Content-Length: {}{}{}", body.size(), kHeaderEnd, body);
}

}  // namespace swarf::lsp
