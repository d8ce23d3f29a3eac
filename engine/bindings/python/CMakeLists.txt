# The Python package. It is laid out in python/ of the build folder for the tests, and installed only into wheels.
find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python package needs Python 3.11 or later, with its headers (Debian: python3-dev).")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT nanobind_DIR)
  message(FATAL_ERROR "The Python package needs nanobind: ${Python_EXECUTABLE} -m pip install nanobind")
endif()
find_package(nanobind CONFIG REQUIRED)

# Like the program, the module carries its libraries with it, so that a wheel needs only the C and C++ libraries.
swarf_sources(sources .)
nanobind_add_module(swarf_python NB_SUPPRESS_WARNINGS ${sources} ${PROJECT_SOURCE_DIR}/repl/static_fmt.cpp)
target_compile_options(nanobind-static PRIVATE -w)
target_link_libraries(swarf_python PRIVATE swarf fmt::fmt)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(swarf_python PRIVATE LINKER:--as-needed,--exclude-libs,ALL)
endif()

set(package ${PROJECT_BINARY_DIR}/python/swarf)
set_target_properties(swarf_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                                              SWARF_SELF_CONTAINED ON)
file(GLOB files CONFIGURE_DEPENDS swarf/*.py swarf/*.pyi swarf/py.typed)
foreach(file IN LISTS files)
  cmake_path(GET file FILENAME name)
  configure_file(${file} ${package}/${name} COPYONLY)
endforeach()

add_custom_target(python_package)
add_dependencies(python_package swarf_python swarf_program)
if(TARGET swarf-occt)
  add_dependencies(python_package swarf-occt)
endif()
if(SKBUILD)
  install(TARGETS swarf_python DESTINATION swarf COMPONENT python)
  install(TARGETS swarf_program DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  if(TARGET swarf-occt)
    # The module looks for it beside itself, and the program beside its bin folder.
    install(TARGETS swarf-occt DESTINATION swarf COMPONENT python)
    install(TARGETS swarf-occt DESTINATION ${SKBUILD_DATA_DIR}/${SWARF_MODULE_FOLDER} COMPONENT python)
  endif()
endif()
