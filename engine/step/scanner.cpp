// One pass over a Part 21 file that finds its entities without reading their fields.
//
// The scanner looks at 64 bytes at a time, as bit masks. A running parity of the apostrophes masks out the
// strings, and the `=` and `;` that are left frame the entities. Those of the usual form `#12=KEYWORD(` are
// then taken with hardly a branch, and anything else token by token. The scanner checks only what it must to
// keep its place; grammar.cpp explains what is wrong when it cannot.
#include <array>
#include <bit>
#include <cstring>
#include <limits>

#include <optional>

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

/// How many of the next 32 bytes are capitals, digits and underscores before the first that is not.
std::size_t count_capitals(const char* at) {
  const auto between = [](__m128i bytes, char first, char last) {
    return _mm_and_si128(_mm_cmpgt_epi8(bytes, _mm_set1_epi8(static_cast<char>(first - 1))),
                         _mm_cmplt_epi8(bytes, _mm_set1_epi8(static_cast<char>(last + 1))));
  };
  const auto capitals = [&](__m128i bytes) {
    return bits(
        _mm_or_si128(_mm_or_si128(between(bytes, 'A', 'Z'), between(bytes, '0', '9')), equal(bytes, '_')));
  };
  return static_cast<std::size_t>(
      std::countr_one(capitals(load(at)) | capitals(load(at + lane_size)) << lane_size));
}
#else
Marks mark_block(const char* at) { return mark_bytes(at, block_size); }
std::size_t count_capitals(const char* at) {
  return static_cast<std::size_t>(std::find_if_not(at, at + block_size / 2, is_keyword_character) - at);
}
#endif

std::uint64_t eight_bytes(const char* at) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  return bytes;
}

/// The number that the first `count` of eight bytes spell, if they are from one to eight digits.
std::optional<std::uint64_t> short_number(const char* at, std::size_t count) {
  if (std::endian::native != std::endian::little || count - 1 >= sizeof(std::uint64_t)) return std::nullopt;
  std::uint64_t digits = (eight_bytes(at) ^ 0x3030303030303030) << (64 - 8 * count);
  if (((digits | (digits + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0) != 0) return std::nullopt;
  // Neighbours are joined: into pairs, then fours, then all eight.
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  return (digits * 10'000 + (digits >> 32)) & 0xffffffff;
}

/// Remembers the types of the keywords that a file uses, by their whole spelling.
class TypeCache {
 public:
  static constexpr std::size_t longest = 32;

  /// That many bytes can be read at `word`, which is no longer.
  Type type_of(const char* word, std::size_t size) {
    static constexpr auto ones_then_zeros = [] {
      std::array<char, 2 * longest> bytes{};
      std::fill_n(bytes.begin(), longest, '\xff');
      return bytes;
    }();
    const auto part = [&](std::size_t at) {
      return eight_bytes(word + at) & eight_bytes(&ones_then_zeros[longest - size + at]);
    };
    const std::array spelling{part(0), part(8), part(16), part(24)};
    Entry& entry = entries_[(spelling[0] + spelling[1] + size) * 0x9e3779b97f4a7c15 >> (64 - slot_bits)];
    const auto differs = [&](std::size_t i) { return entry.spelling[i] ^ spelling[i]; };
    if ((differs(0) | differs(1) | differs(2) | differs(3)) != 0)
      entry = {spelling, type_named({word, size})};
    return entry.type;
  }

 private:
  static constexpr int slot_bits = 8;

  struct Entry {
    std::array<std::uint64_t, longest / 8> spelling{};
    Type type = Type::other;
  };

  std::array<Entry, 1U << slot_bits> entries_;
};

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
    constexpr std::ptrdiff_t small_entity = 40;
    if (in_capitals(keyword()) != "ISO-10303-21") fail();
    take(';');
    std::vector<Entity> entities;
    entities.reserve(static_cast<std::size_t>((end_ - at_) / small_entity));
    bool in_data = false;
    while (true) {
      if (next() == '#' && in_data) {
        watch.check();
        take_entities(entities);
        if (const std::size_t most = watch.limits.entities; entities.size() > most) {
          throw Excess(entities[most].offset, "the file has more than " + std::to_string(most) + " entities",
                       "entities");
        }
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
    const char* last = first;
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

  /// The offsets of the stops in the next few blocks, as far as a comment may begin. A block's worth of text
  /// follows the last of them.
  std::span<const std::uint32_t> look_ahead() {
    std::size_t count = 0;
    std::uint64_t in_string = 0;
    // A file with a comment on every line would waste most of a long look.
    const std::size_t wanted = std::min(window, 2 * last_window_ + 2);
    for (const char* block = at_; end_ - block >= 2 * block_size && count < wanted; block += block_size) {
      const Marks marks = mark_block(block);
      const std::uint64_t strings = running_parity(marks.quotes) ^ in_string;
      in_string = 0 - (strings >> (block_size - 1));
      const auto base = static_cast<std::uint32_t>(block - begin_);
      std::uint64_t stops = marks.stops & ~strings;
      do {
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i, stops &= stops - 1) {
          stops_[count] = base + static_cast<std::uint32_t>(std::countr_zero(stops | 1ULL << 63U));
          count += stops != 0 ? 1 : 0;
        }
      } while (stops != 0);
    }
    return {stops_.data(), count};
  }

  /// Takes the entity at `at_`, and those after it that one look ahead covers.
  void take_entities(std::vector<Entity>& entities) {
    const std::size_t before = entities.size();
    const std::span<const std::uint32_t> stops = look_ahead();
    std::size_t i = 0;
    for (; i + 1 < stops.size() && begin_[stops[i]] == '=' && begin_[stops[i + 1]] == ';'; i += 2) {
      if (take_plain_entity(begin_ + stops[i], entities)) {
        at_ = begin_ + stops[i + 1] + 1;
      } else if (next() == '#') {
        entities.push_back(entity());
      } else {
        break;
      }
    }
    last_window_ = i;
    if (entities.size() == before) entities.push_back(entity());
  }

  /// False, with nothing taken, unless the text up to just after `equals` has the usual form.
  bool take_plain_entity(const char* equals, std::vector<Entity>& entities) {
    const char* hash = at_;
    while (is_blank(*hash)) ++hash;
    if (*hash != '#') return false;
    const auto id =
        short_number(hash + 1, static_cast<std::size_t>(equals - hash) - (equals[-1] == ' ' ? 2 : 1));
    const char* word = equals + (equals[1] == ' ' ? 2 : 1);
    const std::size_t size = count_capitals(word);
    const char* bracket = word + size + (word[size] == ' ' ? 1 : 0);
    if (!id || size == 0 || *bracket != '(') return false;
    const auto place = [this](const char* at) { return static_cast<std::uint32_t>(at - begin_); };
    entities.emplace_back() = {*id, place(hash), place(word), place(bracket), types_.type_of(word, size)};
    return true;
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
  static constexpr std::size_t window = 512;
  std::array<std::uint32_t, window + block_size + 1> stops_{};
  std::size_t last_window_ = window;
  TypeCache types_;
};

}  // namespace

std::vector<Entity> scan(std::string_view text, const Watch& watch) { return Scanner(text).run(watch); }

}  // namespace swarf::step
