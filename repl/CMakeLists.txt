swarf_sources(sources . commands shell)
add_executable(swarf_program ${sources})
set_target_properties(swarf_program PROPERTIES OUTPUT_NAME swarf)
target_include_directories(swarf_program PRIVATE ${PROJECT_SOURCE_DIR})
# These define what other files only declare.
set_source_files_properties(heap.cpp static_fmt.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(swarf_program PRIVATE swarf fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})

# Only the header: the shell loads the library itself.
find_path(LIBEDIT_INCLUDE_DIR histedit.h REQUIRED)
target_include_directories(swarf_program SYSTEM PRIVATE ${LIBEDIT_INCLUDE_DIR})

# Loading the shared C++ library takes about as long as recognising a part.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(swarf_program PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
endif()
