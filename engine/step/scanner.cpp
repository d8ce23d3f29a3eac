// One pass over a Part 21 file that finds its entities without reading their fields.
//
// After `#12=KEYWORD` the scanner looks at 64 bytes at a time, as bit masks. A running parity of the
// apostrophes masks out the strings, and the first `;` that is left ends the entity. It checks only
// what it must to keep its place; grammar.cpp explains what is wrong when it cannot.
#include <bit>
#include <cstring>
#include <limits>

#include "step/index.hpp"
#include "step/lexing.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace swarf::step {
namespace {

constexpr std::ptrdiff_t block_size = 64;

/// One bit for each byte of a block.
struct Marks {
  std::uint64_t quotes = 0;
  std::uint64_t stops = 0;  ///< `;`, the `/` of a comment, and the `=` that betrays a lost `;`.
};

Marks mark_bytes(const char* at, std::ptrdiff_t count) {
  Marks marks;
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    marks.quotes |= static_cast<std::uint64_t>(at[i] == '\'') << i;
    marks.stops |= static_cast<std::uint64_t>(at[i] == ';' || at[i] == '/' || at[i] == '=') << i;
  }
  return marks;
}

#ifdef __SSE2__
constexpr std::ptrdiff_t lane_size = 16;

__m128i load(const char* at) {
  __m128i bytes;
  std::memcpy(&bytes, at, sizeof bytes);
  return bytes;
}
__m128i equal(__m128i bytes, char c) { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c)); }
std::uint64_t bits(__m128i flags) { return static_cast<std::uint64_t>(_mm_movemask_epi8(flags)); }

Marks mark_block(const char* at) {
  Marks marks;
#pragma GCC unroll 4
  for (std::ptrdiff_t i = 0; i < block_size; i += lane_size) {
    const __m128i bytes = load(at + i);
    marks.quotes |= bits(equal(bytes, '\'')) << i;
    marks.stops |= bits(_mm_or_si128(_mm_or_si128(equal(bytes, ';'), equal(bytes, '/')), equal(bytes, '=')))
                   << i;
  }
  return marks;
}

/// Passes the capitals and underscores among the next 32 bytes.
const char* skip_capitals(const char* at) {
  const auto capitals = [](__m128i bytes) {
    const __m128i letters = _mm_and_si128(_mm_cmpgt_epi8(bytes, _mm_set1_epi8('A' - 1)),
                                          _mm_cmplt_epi8(bytes, _mm_set1_epi8('Z' + 1)));
    return bits(_mm_or_si128(letters, equal(bytes, '_')));
  };
  return at + std::countr_one(capitals(load(at)) | capitals(load(at + lane_size)) << lane_size);
}
#else
Marks mark_block(const char* at) { return mark_bytes(at, block_size); }
const char* skip_capitals(const char* at) { return at; }
#endif

/// Each bit becomes the parity of itself and all lower bits.
std::uint64_t running_parity(std::uint64_t mask) {
#pragma GCC unroll 6
  for (int shift = 1; shift < block_size; shift *= 2) mask ^= mask << shift;
  return mask;
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : begin_(text.data()), at_(begin_), end_(begin_ + text.size()) {
    if (text.starts_with(byte_order_mark)) at_ += byte_order_mark.size();
  }

  std::vector<Entity> run(const Watch& watch) {
    constexpr std::size_t between_checks = 1U << 16U;
    constexpr std::ptrdiff_t small_entity = 40;
    if (in_capitals(keyword()) != "ISO-10303-21") fail();
    take(';');
    std::vector<Entity> entities;
    entities.reserve(static_cast<std::size_t>((end_ - at_) / small_entity));
    bool in_data = false;
    while (true) {
      if (next() == '#' && in_data) {
        if (entities.size() == watch.limits.entities) {
          throw Excess(offset(), "the file has more than " + std::to_string(entities.size()) + " entities",
                       "entities");
        }
        if (entities.size() % between_checks == 0) watch.check();
        entities.push_back(entity());
        continue;
      }
      const std::string word = in_capitals(keyword());
      if (in_data ? word != "ENDSEC" : word.empty() && at_ == end_) fail();
      if (word == "END-ISO-10303-21") return entities;
      in_data = word == "DATA";
      finish_statement();
    }
  }

 private:
  [[noreturn]] void fail() const { throw Fault(offset(), "this is not a well-formed STEP statement"); }
  [[nodiscard]] std::uint32_t offset() const { return static_cast<std::uint32_t>(at_ - begin_); }

  /// Moves to the next token and gives its first character.
  char next() {
    at_ = skip_blanks(at_, end_);
    return at_ == end_ ? '\0' : *at_;
  }

  void take(char expected) {
    if (next() != expected) fail();
    ++at_;
  }

  std::string_view keyword() {
    next();
    const char* first = at_;
    const char* last = end_ - first >= block_size ? skip_capitals(first) : first;
    while (last != end_ && is_keyword_character(*last)) ++last;
    at_ = last;
    return {first, last};
  }

  std::uint64_t entity_number() {
    const char* last = at_;
    std::uint64_t id = 0;
    for (; last != end_ && is_digit(*last); ++last) id = id * 10 + static_cast<std::uint64_t>(*last - '0');
    if (last == at_) fail();
    if (last - at_ > std::numeric_limits<std::uint64_t>::digits10)
      throw Fault(offset(), "this entity number is too large");
    at_ = last;
    return id;
  }

  Entity entity() {
    Entity found;
    found.offset = offset();
    ++at_;
    found.id = entity_number();
    take('=');
    found.complex = next() == '(';
    if (found.complex) ++at_;
    const std::string_view word = keyword();
    if (word.empty() || next() != '(') fail();
    found.keyword = static_cast<std::uint32_t>(word.data() - begin_);
    found.type = type_named(word);
    found.fields = offset();
    if (finish_statement()) fail();
    return found;
  }

  /// Moves to the next stop that is outside strings.
  void find_stop() {
    std::uint64_t in_string = 0;
    for (const char* block = at_;; block += block_size) {
      const bool last = end_ - block < block_size;
      const Marks marks = last ? mark_bytes(block, end_ - block) : mark_block(block);
      const std::uint64_t strings = running_parity(marks.quotes) ^ in_string;
      if (const std::uint64_t stops = marks.stops & ~strings; stops != 0) {
        at_ = block + std::countr_zero(stops);
        return;
      }
      if (last) fail();
      in_string = 0 - (strings >> (block_size - 1));
    }
  }

  /// Moves past the statement's `;`, and says whether there was a `=` or a lone `/` on the way.
  bool finish_statement() {
    bool stray = false;
    for (find_stop(); *at_ != ';'; find_stop()) {
      const char* after = skip_blanks(at_, end_);
      stray = stray || after == at_;
      at_ = after == at_ ? at_ + 1 : after;
    }
    ++at_;
    return stray;
  }

  const char* begin_;
  const char* at_;
  const char* end_;
};

}  // namespace

std::vector<Entity> scan(std::string_view text, const Watch& watch) { return Scanner(text).run(watch); }

}  // namespace swarf::step
