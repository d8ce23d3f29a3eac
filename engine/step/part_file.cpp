// The stages before the reader: read, unpack, decode, and say what a file is that is not STEP. Each
// stage frees the bytes of the one before.
#include "step/part_file.hpp"

#include "input/archive.hpp"
#include "input/encoding.hpp"
#include "input/kinds.hpp"
#include "swarf/error.hpp"

namespace swarf::step {
namespace {

ByteLimit file_limit(const Watch& watch) { return {watch.limits.file_bytes, "file_bytes"}; }

/// `owner` holds `bytes`, unless the caller does.
Model read_stored(std::string_view bytes, Bytes owner, const Watch& watch) {
  // A `.stpZ` is often zipped again for mailing. There is no third round, so a file cannot hold itself.
  constexpr int kMostWrappings = 2;
  for (int round = 0; input::is_archive(bytes); ++round) {
    if (round == kMostWrappings)
      throw Error(watch.name + ": the file is compressed more than twice; unpack it first");
    owner = input::unpack(bytes, watch);
    bytes = owner.view();
  }
  std::string decoded;
  const auto release = [&] {
    owner = {};
    std::string().swap(decoded);
  };
  if (starts_as_step(bytes)) return read(bytes, watch.name, watch, release);
  if (const auto form = input::wide_form_of(bytes)) decoded = input::from_wide(bytes, *form);
  if (starts_as_step(decoded)) {
    owner = {};
  } else if (const auto kind = input::kind_of_file(bytes, watch.name); kind && !bytes.empty()) {
    throw Error(watch.name + ": " + *kind);
  }
  return read(decoded.empty() ? bytes : decoded, watch.name, watch, release);
}

/// Under a cap on memory, one large file must not end a batch.
template <class Read>
auto within_memory(const Watch& watch, Read read) {
  try {
    return read();
  } catch (const std::bad_alloc&) {
    throw Error(watch.name + ": there is not enough memory to read the file");
  }
}

}  // namespace

Model parse_part(std::string_view bytes, const Watch& watch) {
  file_limit(watch).demand(bytes.size(), watch.name);
  return within_memory(watch, [&] { return read_stored(bytes, {}, watch); });
}

Model parse_part(Bytes bytes, const Watch& watch) {
  const std::string_view view = bytes.view();
  return within_memory(watch, [&] { return read_stored(view, std::move(bytes), watch); });
}

Bytes read_part_file(const Watch& watch) {
  return within_memory(watch, [&] {
    return watch.name == "-" ? read_standard_input(file_limit(watch))
                             : read_bytes(watch.name, file_limit(watch));
  });
}

}  // namespace swarf::step
