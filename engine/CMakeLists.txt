swarf_sources(sources . input brep step turning graph infer explain learn packs report drawing)
file(GLOB standard_rules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib-rules/*/*.rules
     ${PROJECT_SOURCE_DIR}/stdlib-rules/*/parts/*)
add_custom_command(
  OUTPUT standard_rules.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/stdlib-rules -DOUTPUT=standard_rules.cpp -P
          ${PROJECT_SOURCE_DIR}/cmake/embed_rules.cmake
  DEPENDS ${standard_rules} ${PROJECT_SOURCE_DIR}/cmake/embed_rules.cmake)

add_library(swarf STATIC ${sources} standard_rules.cpp $<TARGET_OBJECTS:swarf_dsl>)
target_include_directories(swarf PUBLIC include . PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(swarf PRIVATE fmt::fmt taocpp::pegtl Eigen3::Eigen Threads::Threads)

# Static where the system has them so: loading each shared library adds to every start.
find_library(SQLITE_LIBRARY NAMES libsqlite3.a sqlite3 REQUIRED)
find_library(SODIUM_LIBRARY NAMES libsodium.a sodium REQUIRED)
find_library(ZLIB_LIBRARY NAMES libz.a z REQUIRED)
target_link_libraries(swarf PRIVATE ${SQLITE_LIBRARY} ${SODIUM_LIBRARY} ${ZLIB_LIBRARY} ${CMAKE_DL_LIBS})

set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS SWARF_VERSION="${PROJECT_VERSION}")
