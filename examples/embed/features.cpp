// Prints the features of a STEP file.
#include <iostream>
#include <swarf/swarf.hpp>

int main(int argc, char** argv) try {
  const swarf::Rules rules;  // The standard packs. Threads may share them.
  const swarf::Part part = swarf::Part::load(argc > 1 ? argv[1] : "part.step");
  for (const swarf::Body& body : swarf::recognize(rules, part).bodies) {
    for (const swarf::Feature& feature : body.features)
      std::cout << feature.name << ", depth " << feature.number("depth").value_or(0) << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
