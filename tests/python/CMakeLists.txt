# The tests that pytest runs. The interpreter needs what tests/requirements.txt lists.
find_package(Python REQUIRED COMPONENTS Interpreter)

function(swarf_pytest name path)
  add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -m pytest -q ${path} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python SWARF_BUILD=${PROJECT_BINARY_DIR}
                  SWARF_HOME=${PROJECT_BINARY_DIR}/no-library CXX=${CMAKE_CXX_COMPILER})
  if(TARGET swarf-occt)
    list(APPEND environment SWARF_OCCT_MODULE=$<TARGET_FILE:swarf-occt>)
  endif()
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
endfunction()

swarf_pytest(python tests/python/test_package.py)
swarf_pytest(python_archive tests/python/test_archive.py)
swarf_pytest(packaging tests/packaging)
