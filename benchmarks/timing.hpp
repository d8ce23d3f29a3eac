// What the timing programs share: the clock, the command line and the table that they print.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace swarf::bench {

class Stopwatch {
 public:
  /// The milliseconds since the last lap, or since the start.
  double lap() {
    const auto before = last_;
    last_ = Clock::now();
    return std::chrono::duration<double, std::milli>(last_ - before).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_ = Clock::now();
};

using Times = std::vector<double>;

/// Work on one file that gives a time for each column. It throws `std::runtime_error` for a file that it
/// cannot read; any other exception ends the program.
struct Pass {
  std::vector<std::string> columns;
  std::function<Times(const std::string& path)> run;
};

/// The `main` of `PROGRAM [--rounds N] PATH...`. After a warm-up on the first file, each round takes each
/// pass over all the files, so that no file is timed straight after itself. Prints tab-separated medians in
/// milliseconds: the column names, a row for each file (`nan` where it failed), and the totals.
int time_files(int argc, char** argv, const std::vector<Pass>& passes);

}  // namespace swarf::bench
