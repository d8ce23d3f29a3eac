// The exchange structure of ISO 10303-21, editions 1 to 3, as a PEGTL grammar. Like the scanner it
// also takes what real writers produce: lower case, any bytes in strings, and reals such as `1E-7`.
#include "step/grammar.hpp"

#include <algorithm>
#include <array>
#include <tao/pegtl.hpp>

namespace swarf::step {
namespace {

namespace peg = tao::pegtl;
using peg::one;
using peg::opt;
using peg::plus;
using peg::seq;
using peg::sor;
using peg::star;

struct Progress {
  std::string_view text;
  const Watch& watch;
  std::vector<std::size_t> entities;
  std::size_t depth = 0;

  [[nodiscard]] std::size_t offset(const char* at) const {
    return static_cast<std::size_t>(at - text.data());
  }
};

/// A string as a template argument.
template <std::size_t size>
struct Words {
  std::array<char, size> letters{};

  // NOLINTNEXTLINE(google-explicit-constructor, modernize-avoid-c-arrays): made from a literal.
  constexpr Words(const char (&literal)[size]) { std::copy_n(literal, size, letters.begin()); }
};

/// Ends the parse, saying what should have been here.
template <Words what>
struct Expected {
  using rule_t = Expected;
  using subs_t = peg::empty_list;

  template <peg::apply_mode, peg::rewind_mode, template <class...> class, template <class...> class,
            class Input>
  static bool match(Input& in, Progress& progress) {
    const std::string cause = in.empty() ? "the file is cut off: expected " : "expected ";
    throw Fault(progress.offset(in.current()), cause + what.letters.data());
  }
};

template <class Rule, Words what>
struct Need : sor<Rule, Expected<what>> {};

struct Comment : seq<peg::string<'/', '*'>, star<peg::not_at<peg::string<'*', '/'>>, peg::any>,
                     Need<peg::string<'*', '/'>, "the end of a comment">> {};
struct Blanks : star<sor<peg::range<'\0', ' '>, Comment>> {};

template <class Rule>
struct Token : seq<Rule, Blanks> {};
template <char c>
struct Mark : Token<one<c>> {};
template <class Letters>
struct Word : Token<seq<Letters, peg::not_at<peg::identifier_other>>> {};

struct Semicolon : Need<Mark<';'>, "a semicolon"> {};
struct Keyword : Token<seq<opt<one<'!'>>, peg::identifier>> {};
struct Digits : plus<peg::digit> {};
struct Sign : opt<one<'+', '-'>> {};
struct Number : seq<Sign, sor<seq<Digits, opt<one<'.'>, star<peg::digit>>>, seq<one<'.'>, Digits>>,
                    opt<one<'E', 'e'>, Sign, Need<Digits, "the digits of an exponent">>> {};
struct Text
    : plus<one<'\''>, star<peg::not_one<'\''>>, Need<one<'\''>, "the apostrophe that ends a string">> {};
struct Binary : seq<one<'"'>, star<peg::xdigit>, Need<one<'"'>, "the quote that ends a binary value">> {};
struct Enumeration : seq<one<'.'>, Need<seq<peg::identifier, one<'.'>>, "a name between dots, such as .T.">> {
};
struct Name : seq<one<'#', '@'>, Need<sor<Digits, peg::identifier>, "an entity number">> {};
struct Resource : seq<one<'<'>, peg::until<one<'>'>>> {};

struct List;
struct Record;
struct Parameter
    : sor<Token<sor<Name, Number, Text, Enumeration, Binary, Resource, one<'$', '*'>>>, List, Record> {};
struct Value : Need<Parameter, "a value"> {};
struct Open : Mark<'('> {};
struct Close : Mark<')'> {};
struct List
    : seq<Open, sor<Close, seq<Value, star<Mark<','>, Value>, Need<Close, "a comma or a closing bracket">>>> {
};
struct Record : seq<Keyword, Need<List, "an opening bracket">> {};

struct EntityName : seq<one<'#'>, Need<Digits, "an entity number">> {};
struct Complex
    : seq<Open, Need<plus<Record>, "an entity type">, Need<Close, "an entity type or a closing bracket">> {};
struct Instance : seq<Token<EntityName>, Need<Mark<'='>, "an equals sign">,
                      Need<sor<Record, Complex>, "an entity type">, Semicolon> {};

struct EndSection : seq<Word<TAO_PEGTL_ISTRING("ENDSEC")>, Semicolon> {};
struct Header : seq<Need<Word<TAO_PEGTL_ISTRING("HEADER")>, "HEADER">, Semicolon,
                    peg::until<EndSection, Need<Record, "a header entry or ENDSEC">, Semicolon>> {};
struct Tag : seq<Mark<'{'>, Keyword, Mark<':'>, Value, Mark<'}'>> {};
struct Link : seq<Token<sor<Resource, Name>>, Mark<'='>, Value, star<Tag>, Semicolon> {};
struct Links : seq<Word<sor<TAO_PEGTL_ISTRING("ANCHOR"), TAO_PEGTL_ISTRING("REFERENCE")>>, Semicolon,
                   peg::until<EndSection, Need<Link, "a link or ENDSEC">>> {};
struct Data : seq<Word<TAO_PEGTL_ISTRING("DATA")>, opt<List>, Semicolon, star<Instance>,
                  Need<EndSection, "an entity or ENDSEC">> {};
struct File : seq<opt<peg::utf8::bom>, Blanks, Need<Word<TAO_PEGTL_ISTRING("ISO-10303-21")>, "ISO-10303-21">,
                  Semicolon, Header, star<Links>, star<Data>,
                  Need<TAO_PEGTL_ISTRING("END-ISO-10303-21"), "DATA or END-ISO-10303-21">> {};

template <class Rule>
struct Action : peg::nothing<Rule> {};

template <>
struct Action<EntityName> {
  template <class Input>
  static void apply(const Input& in, Progress& progress) {
    progress.watch.check();
    progress.entities.push_back(progress.offset(in.begin()));
  }
};

/// The grammar recurses at each bracket, so their depth is bounded.
template <>
struct Action<Open> {
  template <class Input>
  static void apply(const Input& in, Progress& progress) {
    const std::size_t most = std::min(progress.watch.limits.nesting, greatest_nesting);
    if (++progress.depth > most)
      throw Excess(progress.offset(in.begin()), "lists are nested over " + std::to_string(most) + " deep",
                   "nesting");
  }
};

template <>
struct Action<Close> {
  static void apply0(Progress& progress) { --progress.depth; }
};

}  // namespace

Syntax check_syntax(std::string_view text, const Watch& watch) {
  Progress progress{text, watch, {}, 0};
  Syntax syntax;
  try {
    peg::memory_input<peg::tracking_mode::lazy> in(text.data(), text.size(), "");
    peg::parse<File, Action>(in, progress);
  } catch (const Fault& fault) {
    syntax.fault = fault;
  }
  syntax.entities = std::move(progress.entities);
  return syntax;
}

}  // namespace swarf::step
