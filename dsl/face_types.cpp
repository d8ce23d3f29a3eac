#include "dsl/face_types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace swarf::dsl {
namespace {

constexpr std::array<std::string_view, 7> surface_words = {"plane",  "cylinder", "cone", "torus",
                                                           "sphere", "spline",   "none"};

/// The words for a surface's two forms; empty where it has only one.
std::array<std::string_view, 2> form_words(Side side, Surface surface) {
  if (surface == Surface::torus || surface == Surface::sphere) return {"concave", "convex"};
  if (side == Side::graph) {
    if (surface == Surface::cylinder || surface == Surface::cone) return {"concave", "convex"};
  } else if (surface == Surface::plane || surface == Surface::cone) {
    return {"left", "right"};
  }
  return {};
}

/// The faces that one word admits; 0 if it means nothing on this side.
FaceMask word_mask(std::string_view word, Side side) {
  if (const auto* found = std::ranges::find(surface_words, word); found != surface_words.end())
    return surface_mask(side, static_cast<Surface>(found - surface_words.begin()));
  if (word == "falling") word = side == Side::external ? "left" : "right";
  if (word == "rising") word = side == Side::external ? "right" : "left";
  FaceMask mask = 0;
  for (std::size_t i = 0; i < surface_words.size(); ++i) {
    const auto surface = static_cast<Surface>(i);
    const auto forms = form_words(side, surface);
    if (word == "any" && surface != Surface::none) mask |= surface_mask(side, surface);
    if (word == forms[0] || word == forms[1]) mask |= face_bit(side, surface, word == forms[0]);
  }
  return mask;
}

Diagnostic unknown_word(const syntax::Word& word, Side side, const SourcePtr& source) {
  std::vector<std::string_view> known(surface_words.begin(), surface_words.end());
  known.insert(known.end(), {"any", "concave", "convex"});
  if (side != Side::graph) known.insert(known.end(), {"left", "right", "falling", "rising"});
  std::string hint = suggestion(word.text, known);
  if (hint.empty()) hint = "the face types are plane, cylinder, cone, torus, sphere, spline and any";
  return {Severity::error,
          "unknown-face-type",
          source,
          word.span,
          fmt::format("`{}` is not a face type", word.text),
          hint};
}

}  // namespace

FaceMask face_mask(const std::vector<syntax::Alternative>& alternatives, std::span<const Side> sides,
                   const SourcePtr& source, Diagnostics& diagnostics) {
  FaceMask mask = 0;
  for (const syntax::Alternative& words : alternatives) {
    FaceMask admitted = ~FaceMask{0};
    for (const syntax::Word& word : words) {
      FaceMask own = 0;
      for (const Side side : sides) own |= word_mask(word.text, side);
      if (own == 0) {
        diagnostics.push_back(unknown_word(word, sides.front(), source));
      } else if ((admitted & own) == 0) {
        diagnostics.push_back({Severity::error, "impossible-face-type", source, word.span,
                               fmt::format("no face is both `{}` and `{}`", words.front().text, word.text),
                               "put `|` between types of which either will do"});
      }
      admitted &= own;
      if (admitted == 0) break;
    }
    mask |= admitted;
  }
  return mask;
}

bool is_face_word(std::string_view word) { return word_mask(word, Side::external) != 0; }

std::string describe(FaceMask mask, Side side) {
  std::string text;
  const auto add = [&](std::string_view word) { (text += text.empty() ? "" : " | ") += word; };
  if (const FaceMask any = word_mask("any", side); (mask & any) == any) {
    add("any");
    mask &= ~any;
  }
  for (std::size_t i = 0; i < surface_words.size(); ++i) {
    const auto surface = static_cast<Surface>(i);
    const FaceMask own = mask & surface_mask(side, surface);
    if (own == 0) continue;
    add(surface_words[i]);
    const std::string_view form = form_words(side, surface)[own == face_bit(side, surface, true) ? 0 : 1];
    if (own != surface_mask(side, surface) && !form.empty()) (text += ' ') += form;
  }
  return text;
}

}  // namespace swarf::dsl
