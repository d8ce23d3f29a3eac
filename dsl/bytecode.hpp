// Matcher bytecode: what every kind of rule compiles to.
//
// The machine has a stack for expressions and numbered slots for named values. A program is a straight
// run of statements that ends in `accept`. A statement that can go several ways (`take` of an optional
// face, `each` of a list) runs the rest of the program once for each way, and one that fails returns to
// the last such choice. The stack is empty between statements and a slot is written before it is read, so
// going back restores nothing.
//
//     before cylinder                  guide     before  cylinder
//     F1     plane                     take      F1      plane
//                                      finish
//     where  F1sx > F1ex               load      F1
//                                      call      sx
//                                      load      F1
//                                      call      ex
//                                      greater   length
//                                      require   F1sx > F1ex
//                                      accept
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "dsl/face_types.hpp"
#include "dsl/value.hpp"
#include "dsl/vocabulary.hpp"

namespace swarf::dsl {

enum class Op : std::uint8_t {
  // Statements. `a` is a slot unless it says otherwise.
  guide,     ///< Bind the face before the bundle (c = 0) or after it (c = 1), if it is in mask b.
  take,      ///< Bind the bundle's next faces in mask b; c is a syntax::Quantity.
  finish,    ///< Fail unless the whole bundle is taken.
  each,      ///< Pop a list, and bind each of its items in turn.
  distinct,  ///< Fail if slots a and b hold the same object.
  require,   ///< Pop, and fail unless it holds; a is the condition's number.
  accept,    ///< A match.

  // Values.
  constant,   ///< Push constant a.
  load,       ///< Push slot a.
  store,      ///< Pop into slot a.
  call,       ///< Replace the top b values by fact a of them; c if that is a condition.
  has_type,   ///< Whether the top value, an object of kind b, is in mask or selector a.
  parameter,  ///< Parameter a of the rule that found the top object.
  known,      ///< Whether the top value exists.
  to_text,    ///< The top value, of type a, as text.
  join,       ///< Two texts as one.

  // Candidates for `each`. In the first two, a is a mask or a selector and b a kind of object.
  scan,    ///< Push the list of all such objects.
  admit,   ///< Keep in the top list those of that type, and if c, only those that may be claimed.
  chains,  ///< Replace the top face by the list of the chains on it that fit query a and mask b.

  // Arithmetic. Comparisons have their Tolerance in a.
  add,
  subtract,
  negate,
  scale,
  multiply,
  divide,
  minimum,
  maximum,
  absolute,
  root,
  round,
  less,
  less_equal,
  equal,
  unequal,
  greater_equal,
  greater,
  invert,

  // Lists.
  wrap,     ///< Make the value a places below the top a list of one.
  collect,  ///< Pop a count, then that many values, and push them as a list; spliced if a.
  size,     ///< How many items the top list has.
  item,     ///< Pop a number n, and replace the list by its nth item, from the end if negative.
  unique,   ///< The top list of objects without repeats.
  sort,     ///< The top list of alternating keys and items, as its items by rising key.

  // Control inside an expression. `b` is where to go.
  jump,
  branch,    ///< Pop, and go unless it holds.
  and_then,  ///< Go if the top does not hold, else pop it.
  or_else,   ///< Go if the top holds, else pop it.
  next,      ///< Move the first item of the list in slot a to slot a + 1; go if there is none.
};

/// What a comparison compares, which decides how close is equal.
enum class Tolerance : std::uint8_t { number, length, area, angle, point, direction, text, run };

struct Instruction {
  Op op{};
  std::uint8_t c = 0;
  std::uint32_t a = 0, b = 0;
};

struct Variable {
  enum class Role : std::uint8_t { claimed, guide, let, parameter };

  std::string name;
  Role role = Role::let;
  Type type;
  std::uint32_t slot = 0;
  Span span;
  std::uint32_t parameter = 0;  ///< For a parameter, its number in `RuleBook::parameters`.
  bool in_pieces = false;
};

/// A part of a condition whose value is worth showing: once the code from `begin` has reached `end`, it
/// is on top of the stack.
struct Probe {
  std::uint32_t begin = 0, end = 0;
  Span span;
  Type type;
  const Source* shared = nullptr;  ///< Set where the span is in a shared definition that the condition uses.
};

/// One clause of a `where` line. Its `require` is at `end`.
struct Condition {
  Span span;
  std::uint32_t begin = 0, end = 0;
};

/// What a `chain` line asks for, with what the rule's `pieces` and `virtual` lines allow.
struct ChainQuery {
  syntax::Footing footing{};
  bool open = true, closed = true;
  std::uint32_t fewest = 1, most = 1;
  bool walls_in_pieces = false, base_in_pieces = false, virtual_base = false;
  std::uint32_t virtual_walls = 0;
  double corner = 0;  ///< The angle at which virtual walls meet their neighbours; 0 for any.
  bool cut = false;   ///< It asks for a cut: one that is traced, or if it allows that, rebuilt.

  [[nodiscard]] bool rebuilds() const {
    return walls_in_pieces || base_in_pieces || virtual_base || virtual_walls > 0;
  }
};

struct Program {
  std::vector<Instruction> code;
  std::vector<Value> constants;
  std::vector<FaceMask> masks;
  std::vector<Type> types;
  std::vector<ChainQuery> chains;
  std::vector<Variable> variables;  ///< In the order written; faces first.
  std::vector<Condition> conditions;
  std::vector<Probe> probes;
  std::uint32_t slots = 0;
};

}  // namespace swarf::dsl
