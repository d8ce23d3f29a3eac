// Times Open CASCADE reading a STEP file and transferring it to shapes, with its default settings.
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <Standard_Failure.hxx>
#include <stdexcept>

#include "benchmarks/timing.hpp"

namespace {

/// Making the reader and freeing the shapes are left out.
swarf::bench::Times read_and_transfer(const std::string& path) {
  try {
    STEPControl_Reader reader;
    swarf::bench::Stopwatch clock;
    const bool done = reader.ReadFile(path.c_str()) == IFSelect_RetDone && reader.TransferRoots() > 0;
    const double time = clock.lap();
    if (!done) throw std::runtime_error(path + ": Open CASCADE finds no shape");
    return {time};
  } catch (const Standard_Failure& failure) {
    throw std::runtime_error(path + ": Open CASCADE fails: " + failure.GetMessageString());
  }
}

}  // namespace

int main(int argc, char** argv) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  return swarf::bench::time_files(argc, argv, {{{"read"}, read_and_transfer}});
}
