# Programs that write the tests' parts and the generated page of the docs.
add_subdirectory(generator)

foreach(tool write_example_parts write_lattice)
  add_executable(${tool} EXCLUDE_FROM_ALL ${tool}.cpp)
  target_link_libraries(${tool} PRIVATE workshop)
endforeach()

add_executable(write_fact_reference write_fact_reference.cpp)
target_link_libraries(write_fact_reference PRIVATE test_support)
set(page ${PROJECT_SOURCE_DIR}/docs/reference/facts.md)
add_custom_target(fact_reference COMMAND write_fact_reference > ${page})
add_test(NAME fact_reference COMMAND sh -c [["$0" | diff "$1" - || ! echo "Build the target fact_reference."]]
                                     $<TARGET_FILE:write_fact_reference> ${page})
