#pragma once

#include <stdexcept>

namespace swarf {

/// Input that swarf refuses. The message names the file, the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The host has asked for the work to stop.
class Cancelled : public Error {
 public:
  using Error::Error;
};

}  // namespace swarf
