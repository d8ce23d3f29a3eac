# find_package(swarf) gives the targets swarf::c and, to a project that uses C++, swarf::swarf.
# With `COMPONENTS c` it gives only the first, and looks for no other package.
include(CMakeFindDependencyMacro)

include(${CMAKE_CURRENT_LIST_DIR}/swarf-targets-c.cmake)
set(swarf_c_FOUND TRUE)

if(CMAKE_CXX_COMPILER_LOADED AND NOT "${swarf_FIND_COMPONENTS}" STREQUAL "c")
  find_dependency(Threads)
  find_dependency(fmt)
  include(${CMAKE_CURRENT_LIST_DIR}/swarf-targets-cxx.cmake)
  set(swarf_swarf_FOUND TRUE)
endif()

foreach(swarf_component IN LISTS swarf_FIND_COMPONENTS)
  if(swarf_FIND_REQUIRED_${swarf_component} AND NOT swarf_${swarf_component}_FOUND)
    set(swarf_FOUND FALSE)
    set(swarf_NOT_FOUND_MESSAGE "The components are `c` and, with C++ enabled, `swarf`; not `${swarf_component}`.")
  endif()
endforeach()
