// Escapes, and the frame of a document.
#include "output/page/html.hpp"

#include <fmt/core.h>
#include <sodium.h>

#include <array>

#include "output/report/markup.hpp"
#include "swarf/version.hpp"

namespace swarf::page {
namespace {

const unsigned char* bytes_of(std::string_view text) {
  return reinterpret_cast<const unsigned char*>(text.data());
}

/// How a policy names one inline script or style.
std::string hash_source(std::string_view text) {
  std::array<char, crypto_hash_sha256_BYTES> hash{};
  crypto_hash_sha256(reinterpret_cast<unsigned char*>(hash.data()), bytes_of(text), text.size());
  return " 'sha256-" + base64({hash.data(), hash.size()}) + "'";
}

bool is_unreserved(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
         std::string_view("-._~/").find(c) != std::string_view::npos;
}

}  // namespace

std::string url_of(std::string_view path) {
  std::string url = "./";
  for (const char c : path)
    url += is_unreserved(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  return url;
}

std::string base64(std::string_view bytes) {
  std::string text(sodium_base64_encoded_len(bytes.size(), sodium_base64_VARIANT_ORIGINAL), '\0');
  sodium_bin2base64(text.data(), text.size(), bytes_of(bytes), bytes.size(), sodium_base64_VARIANT_ORIGINAL);
  text.pop_back();  // Its terminating zero.
  return text;
}

std::string data_element(std::string_view id, std::string_view json) {
  std::string element = fmt::format(R"(<script type="application/json" id="{}">)", id);
  // In JSON a `<` can stand only in a string, and without one nothing can end the element.
  for (const char c : json) {
    if (c == '<') {
      element += "\\u003c";
    } else {
      element += c;
    }
  }
  return element + "</script>\n";
}

std::string document(std::string_view title, std::string_view style, std::string_view body,
                     std::initializer_list<std::string_view> scripts) {
  std::string script_sources, script_elements;
  for (const std::string_view script : scripts) {
    script_sources += hash_source(script);
    script_elements += fmt::format("<script type=\"module\">{}</script>\n", script);
  }
  // The empty icon keeps a browser from asking a server for one.
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src{}; style-src{}; img-src data:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="swarf {}">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}</style>
</head>
<body>
{}{}</body>
</html>
)",
                     scripts.size() == 0 ? " 'none'" : script_sources, hash_source(style), version(),
                     report::escaped(title), style, body, script_elements);
}

}  // namespace swarf::page
