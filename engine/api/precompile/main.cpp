// A step of the build: compiles the standard packs, and writes their image as a C++ file for the library.
#include <fmt/core.h>

#include "dsl/image.hpp"
#include "facts/built_in.hpp"
#include "packs/loader.hpp"
#include "packs/signing.hpp"
#include "packs/standard.hpp"
#include "swarf/file.hpp"

namespace swarf::packs {

// This program is the engine without the file that it is about to write.
std::string_view standard_image() { return {}; }
std::string_view build_identity() { return {}; }

namespace {

std::string source_for(std::string_view image, std::string_view identity) {
  std::string bytes;
  for (std::size_t i = 0; i < image.size(); ++i)
    bytes += fmt::format("{}'\\x{:02x}',", i % 16 == 0 ? "\n" : "", static_cast<unsigned char>(image[i]));
  return fmt::format(R"(#include "packs/standard.hpp"

std::string_view swarf::packs::build_identity() {{ return "{}"; }}

std::string_view swarf::packs::standard_image() {{
  static constexpr char bytes[] = {{{}}};
  return {{bytes, sizeof bytes}};
}}
)",
                     identity, bytes);
}

/// `program` is this program's own file. It holds the compiler and the facts, so its hash names the build.
bool precompile(const std::string& program, const std::string& output) {
  dsl::Diagnostics diagnostics;
  const std::string image = dsl::make_image(load({}, diagnostics), infer::built_in_facts(), diagnostics);
  for (const dsl::Diagnostic& each : diagnostics) fmt::print(stderr, "{}", render(each));
  if (!diagnostics.empty()) return false;
  replace_file(output, source_for(image, sha256(read_file(program))));
  return true;
}

}  // namespace
}  // namespace swarf::packs

int main(int argc, char** argv) {
  try {
    if (argc == 3) return swarf::packs::precompile(argv[1], argv[2]) ? 0 : 1;
    std::fputs("usage: swarf_precompile ITS_OWN_PATH OUTPUT.cpp\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
  return 1;
}
