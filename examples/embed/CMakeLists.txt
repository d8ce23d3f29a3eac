cmake_minimum_required(VERSION 3.16)
project(features LANGUAGES C CXX)

find_package(swarf REQUIRED)

add_executable(features features.cpp)
target_link_libraries(features PRIVATE swarf::swarf)

add_executable(features_c features.c)
target_link_libraries(features_c PRIVATE swarf::c)
