// libFuzzer's entry points, for the target that SWARF_FUZZ_TARGET names.
//
// Most changes to single bytes only make a syntax error. So most changes here are to whole tokens: one takes
// the place of another of its kind, which keeps the text well formed and makes nonsense of its meaning.
// Errors still make up most of a corpus, so half of the changes start from an input that was accepted.
#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "fuzz/targets.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

namespace {

enum class Kind { reference, number, flag, word, sign, line };

constexpr std::array kOddNumbers{
    "0.",     "-1.",     "1.",   "2",     "33",     "360",        "0.001",         "1.E-7",
    "1.E-13", "1.E-300", "1.E6", "9.E11", "1.E300", "4294967296", "3.14159265359", "1.57079632679"};

bool is_digit(char c) { return std::isdigit(static_cast<unsigned char>(c)) != 0; }
bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_'; }
bool is_sign(char c) { return std::string_view("<>=+-*/").find(c) != std::string_view::npos; }

/// The size of the token of this kind that `text` starts with, or 0.
std::size_t token_size(std::string_view text, Kind kind) {
  const auto run = [&](auto belongs) {
    return static_cast<std::size_t>(std::find_if_not(text.begin() + 1, text.end(), belongs) - text.begin());
  };
  switch (kind) {
    case Kind::reference: return text.front() == '#' ? run(is_digit) : 0;
    case Kind::number:
      return is_digit(text.front())
                 ? run([](char c) { return is_digit(c) || c == '.' || c == 'E' || c == '-'; })
                 : 0;
    case Kind::flag: return text.starts_with(".T.") || text.starts_with(".F.") ? 3 : 0;
    case Kind::word:
      return is_letter(text.front()) ? run([](char c) { return is_letter(c) || is_digit(c); }) : 0;
    case Kind::sign: return is_sign(text.front()) && text.substr(1).starts_with(' ') ? 1 : 0;
    case Kind::line: return std::min(text.find('\n'), text.size() - 1) + 1;
  }
  return 0;
}

/// Leaves out the names that entities are given, and the digits inside references and words.
std::vector<std::string_view> tokens_of(std::string_view text, Kind kind) {
  std::vector<std::string_view> found;
  while (!text.empty()) {
    const std::size_t size = token_size(text, kind);
    if (size > 0 && !text.substr(size).starts_with('=') && !text.substr(size).starts_with(" = "))
      found.push_back(text.substr(0, size));
    text.remove_prefix(size > 0 ? size
                                : std::max({token_size(text, Kind::reference), token_size(text, Kind::word),
                                            std::size_t{1}}));
  }
  return found;
}

/// The keyword of the entity that a reference such as "#12" leads to.
std::string_view type_of(std::string_view text, std::string_view reference) {
  std::size_t at = text.find(std::string(reference) + '=');
  if (at == std::string_view::npos) at = text.find(std::string(reference) + " =");
  if (at == std::string_view::npos) return {};
  const std::string_view rest = text.substr(at + reference.size());
  return rest.substr(0, rest.find('('));
}

/// The characters on each side of a token of `text`. They tell a field from a function or a keyword.
std::pair<char, char> setting_of(std::string_view text, std::string_view token) {
  const auto at = static_cast<std::size_t>(token.data() - text.data());
  return {at > 0 ? text[at - 1] : '\n', at + token.size() < text.size() ? text[at + token.size()] : '\n'};
}

/// Inputs that the target accepted. The first half stays, so that the seeds are never lost.
std::vector<std::string> accepted_inputs;

void remember(std::string_view input) {
  constexpr std::size_t kHalf = 1024;
  if (accepted_inputs.size() < 2 * kHalf) {
    accepted_inputs.emplace_back(input);
  } else {
    accepted_inputs[kHalf + std::hash<std::string_view>()(input) % kHalf] = input;
  }
}

class Mutator {
 public:
  explicit Mutator(unsigned seed) : random_(seed) {}

  bool one_in(std::size_t count) { return random_() % count == 0; }

  template <class Items>
  const typename Items::value_type& any_of(const Items& items) {
    return items[random_() % items.size()];
  }

  std::string mutated(std::string_view text) {
    constexpr std::array kinds{Kind::reference, Kind::reference, Kind::number, Kind::number,
                               Kind::flag,      Kind::word,      Kind::sign,   Kind::line};
    Kind kind = any_of(kinds);
    std::vector<std::string_view> tokens = tokens_of(text, kind);
    if (tokens.empty()) tokens = tokens_of(text, kind = Kind::word);
    if (tokens.empty()) return std::string(text);

    const std::string_view chosen = any_of(tokens);
    const std::string other = replacement(text, tokens, chosen, kind);
    const bool everywhere =
        kind == Kind::number && one_in(3);  // That moves a whole face, and keeps it whole.
    std::string out;
    const char* copied = text.data();
    for (const std::string_view token : tokens) {
      if (everywhere ? token != chosen : token.data() != chosen.data()) continue;
      out.append(copied, token.data()).append(other);
      copied = token.data() + token.size();
    }
    return out.append(copied, text.data() + text.size());
  }

 private:
  std::string replacement(std::string_view text, const std::vector<std::string_view>& tokens,
                          std::string_view chosen, Kind kind) {
    constexpr int kTries = 12;
    std::string other(any_of(tokens));
    if (kind == Kind::flag) return chosen == ".T." ? ".F." : ".T.";
    if (kind == Kind::line) return one_in(3) ? "" : std::string(chosen) + other;
    if (kind == Kind::number && one_in(2)) return any_of(kOddNumbers);
    if (kind == Kind::word) {
      for (int i = 0; i < kTries; ++i) {
        const std::string_view word = any_of(tokens);
        if (setting_of(text, word) == setting_of(text, chosen)) return std::string(word);
      }
    }
    if (kind != Kind::reference) return other;
    const std::string_view type = type_of(text, chosen);
    for (int i = 0; i < kTries && type_of(text, other) != type; ++i) other = any_of(tokens);
    return one_in(8) ? std::string(chosen) + ',' + other : other;
  }

  std::minstd_rand random_;
};

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most,
                                               unsigned seed) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  Mutator mutator(seed);
  if (text.starts_with("SQLite") && size <= most && !mutator.one_in(16)) {
    // A database must keep its size, so only a stretch of it changes.
    constexpr std::size_t kStretch = 64;
    const std::size_t at = seed % size;
    LLVMFuzzerMutate(data + at, std::min(kStretch, size - at), std::min(kStretch, size - at));
    return size;
  }
  const bool afresh = !accepted_inputs.empty() && mutator.one_in(2);
  const std::string changed = afresh              ? mutator.mutated(mutator.any_of(accepted_inputs))
                              : mutator.one_in(4) ? ""
                                                  : mutator.mutated(text);
  if (changed.empty() || changed.size() > most) return LLVMFuzzerMutate(data, size, most);
  std::ranges::copy(changed, data);
  return changed.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  if (swarf::fuzz::SWARF_FUZZ_TARGET(input)) remember(input);
  return 0;
}
