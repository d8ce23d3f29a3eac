swarf_sources(sources . input brep step turning graph infer explain learn packs report drawing solids)
file(GLOB standard_rules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib-rules/*/*.rules
     ${PROJECT_SOURCE_DIR}/stdlib-rules/*/parts/*)
# The list changes when a file is removed, which no remaining file's date would show.
file(CONFIGURE OUTPUT standard_rules.list CONTENT "${standard_rules}" @ONLY)
add_custom_command(
  OUTPUT standard_rules.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/stdlib-rules -DOUTPUT=standard_rules.cpp -P
          ${PROJECT_SOURCE_DIR}/cmake/embed_rules.cmake
  DEPENDS ${standard_rules} ${CMAKE_CURRENT_BINARY_DIR}/standard_rules.list
          ${PROJECT_SOURCE_DIR}/cmake/embed_rules.cmake)

# Static where the system has them so: loading each shared library adds to every start.
find_library(SQLITE_LIBRARY NAMES libsqlite3.a sqlite3 REQUIRED)
find_library(SODIUM_LIBRARY NAMES libsodium.a sodium REQUIRED)
find_library(ZLIB_LIBRARY NAMES libz.a z REQUIRED)
set(libraries fmt::fmt taocpp::pegtl Eigen3::Eigen Threads::Threads ${SQLITE_LIBRARY} ${SODIUM_LIBRARY}
              ${ZLIB_LIBRARY} ${CMAKE_DL_LIBS})

# The library is the engine and an image of the standard packs, which the engine itself compiles.
add_library(swarf_engine OBJECT ${sources} standard_rules.cpp)
set(objects $<TARGET_OBJECTS:swarf_engine> $<TARGET_OBJECTS:swarf_dsl>)
add_executable(swarf_precompile precompile/main.cpp ${objects})
add_custom_command(
  OUTPUT standard_image.cpp
  COMMAND swarf_precompile $<TARGET_FILE:swarf_precompile> standard_image.cpp
  DEPENDS swarf_precompile)
add_library(swarf STATIC standard_image.cpp ${objects})

foreach(target swarf_engine swarf_precompile swarf)
  target_include_directories(${target} PUBLIC include . PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE ${libraries})
endforeach()

set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS SWARF_VERSION="${PROJECT_VERSION}")

# Where the Open CASCADE module is installed, and so where the library looks for it.
set(SWARF_MODULE_FOLDER lib/swarf)
set_source_files_properties(solids/module.cpp PROPERTIES COMPILE_DEFINITIONS
                            "SWARF_MODULE_FOLDER=\"${SWARF_MODULE_FOLDER}\";SWARF_INSTALL_PREFIX=\"${CMAKE_INSTALL_PREFIX}\"")
add_subdirectory(occt)
