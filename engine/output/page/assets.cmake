# Makes page_assets.cpp from the viewer's files and, where its package is installed, three.js.
find_path(SWARF_THREE_DIR build/three.min.js PATHS /usr/share/javascript/three /usr/local/share/javascript/three
          NO_DEFAULT_PATH DOC "The folder of the three.js package, release 111")
file(GLOB page_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/web/*)
if(SWARF_THREE_DIR)
  list(APPEND page_files ${SWARF_THREE_DIR}/build/three.min.js)
else()
  message(NOTICE "three.js (libjs-three) is not installed, so this build will not write --format html")
endif()
add_custom_command(
  OUTPUT page_assets.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_LIST_DIR}/web -DTHREE=${SWARF_THREE_DIR} -DOUTPUT=page_assets.cpp -P
          ${PROJECT_SOURCE_DIR}/cmake/embed_page.cmake
  DEPENDS ${page_files} ${PROJECT_SOURCE_DIR}/cmake/embed_page.cmake)
set_source_files_properties(page_assets.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
