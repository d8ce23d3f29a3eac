// Writes a block with 80 crossing slots and 20 pockets, for timing. Building it takes most of a minute.
#include <iostream>

#include "swarf/file.hpp"
#include "tests/workshop/crossing_cuts.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) throw std::runtime_error("usage: write_lattice OUTPUT.step");
  swarf::replace_file(argv[1], workshop::step_text(workshop::lattice(40, 20)));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
