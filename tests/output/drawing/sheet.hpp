// Reads a drawing back from its SVG, in the pixels of the whole sheet with y down.
#pragma once

#include <string>
#include <vector>

namespace sheet {

struct Spot {
  double x = 0, y = 0;
};

struct Stroke {
  std::string role, colour;
  Spot from, to;
};

struct Text {
  std::string role, words;
  Spot low, high;  ///< Corners of the room that DejaVu Sans Mono gives it.
};

struct Sheet {
  explicit Sheet(const std::string& svg);

  [[nodiscard]] std::vector<Stroke> strokes_of(const std::string& role) const;
  [[nodiscard]] std::vector<std::string> words_of(const std::string& role) const;
  [[nodiscard]] bool says(const std::string& role, const std::string& words) const;

  /// Texts that overlap, lie off the paper or have a line through them, and leaders that cross.
  [[nodiscard]] std::vector<std::string> clashes() const;

  Spot low, high;
  std::vector<Stroke> strokes;
  std::vector<Text> texts;
};

}  // namespace sheet
