// Runs passes over files, and prints their median times.
#include "benchmarks/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <span>
#include <stdexcept>

namespace swarf::bench {
namespace {

namespace fs = std::filesystem;

constexpr int default_rounds = 5;

struct Row {
  std::string path;
  std::vector<Times> samples;  ///< For each column.
  bool failed = false;
};

bool is_step(const fs::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return extension == ".step" || extension == ".stp";
}

std::vector<std::string> files_at(const std::string& path) {
  if (!fs::is_directory(path)) return {path};
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
    if (entry.is_regular_file() && is_step(entry.path())) files.push_back(entry.path().string());
  }
  std::ranges::sort(files);
  return files;
}

void run_round(const std::vector<Pass>& passes, std::span<Row> rows) {
  std::size_t first_column = 0;
  for (const Pass& pass : passes) {
    for (Row& row : rows) {
      if (row.failed) continue;
      try {
        std::size_t column = first_column;
        for (const double time : pass.run(row.path)) row.samples.at(column++).push_back(time);
      } catch (const std::runtime_error& error) {
        fmt::print(stderr, "{}\n", error.what());
        row.failed = true;
      }
    }
    first_column += pass.columns.size();
  }
}

double median(Times times) {
  std::ranges::sort(times);
  return (times[(times.size() - 1) / 2] + times[times.size() / 2]) / 2;
}

void print_table(const std::vector<std::string>& columns, const std::vector<Row>& rows) {
  fmt::print("{}\tfile\n", fmt::join(columns, "\t"));
  Times totals(columns.size());
  for (const Row& row : rows) {
    Times medians(columns.size(), std::nan(""));
    for (std::size_t column = 0; column < columns.size() && !row.failed; ++column) {
      medians[column] = median(row.samples[column]);
      totals[column] += medians[column];
    }
    fmt::print("{:.5f}\t{}\n", fmt::join(medians, "\t"), row.path);
  }
  fmt::print("{:.5f}\ttotal\n", fmt::join(totals, "\t"));
}

void time_paths(std::span<char*> paths, int rounds, const std::vector<Pass>& passes) {
  std::vector<std::string> columns;
  for (const Pass& pass : passes) columns.insert(columns.end(), pass.columns.begin(), pass.columns.end());
  std::vector<Row> rows;
  for (const char* path : paths) {
    for (std::string& file : files_at(path))
      rows.push_back({std::move(file), std::vector<Times>(columns.size())});
  }
  if (rows.empty()) throw std::invalid_argument("there is no STEP file to time");
  Row warm_up = rows.front();
  run_round(passes, {&warm_up, 1});
  for (int round = 0; round < rounds; ++round) run_round(passes, rows);
  print_table(columns, rows);
}

}  // namespace

int time_files(int argc, char** argv, const std::vector<Pass>& passes) {
  std::span<char*> words(argv + 1, argv + argc);
  int rounds = default_rounds;
  if (words.size() >= 2 && std::string_view(words[0]) == "--rounds") {
    rounds = std::atoi(words[1]);
    words = words.subspan(2);
  }
  if (words.empty() || words[0][0] == '-' || rounds < 1) {
    fmt::print(stderr, "Usage: {} [--rounds N] FILE_OR_FOLDER...\n", argv[0]);
    return 2;
  }
  try {
    time_paths(words, rounds, passes);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}: {}\n", argv[0], error.what());
    return 1;
  }
}

}  // namespace swarf::bench
