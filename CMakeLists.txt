cmake_minimum_required(VERSION 3.25)
project(swarf VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Names the machining features of a STEP file, by rules")

option(SWARF_TESTS "Build the tests" ON)
option(SWARF_WERROR "Treat compiler warnings as errors" OFF)
option(SWARF_SANITIZE "Build with clang's sanitizers, and offer the fuzzers" OFF)

include(cmake/settings.cmake)

add_subdirectory(dsl)
add_subdirectory(engine)
add_subdirectory(repl)
if(SWARF_TESTS)
  enable_testing()
  add_subdirectory(fuzz)
  add_subdirectory(tests)
endif()
add_subdirectory(benchmarks)
