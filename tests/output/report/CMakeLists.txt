# Validates reports against their JSON Schema, with the first Python that has the validator.
function(has_jsonschema result python)
  execute_process(COMMAND ${python} -c "from jsonschema import Draft202012Validator" RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

find_program(SWARF_SCHEMA_PYTHON python3 VALIDATOR has_jsonschema)
if(NOT SWARF_SCHEMA_PYTHON)
  message(NOTICE "The report's schema is not tested: that needs python3-jsonschema")
  return()
endif()
add_test(NAME schema COMMAND ${SWARF_SCHEMA_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/schema_test.py --verbose)
set_tests_properties(schema PROPERTIES ENVIRONMENT
                     "SWARF=$<TARGET_FILE:swarf_program>;SWARF_HOME=${PROJECT_BINARY_DIR}/no-library")
