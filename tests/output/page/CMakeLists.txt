# Drives the page in headless Chromium. scripts/test installs what that needs.
find_program(NODE node)
find_program(SWARF_CHROMIUM NAMES chromium chromium-browser google-chrome)
if(NOT (NODE AND SWARF_CHROMIUM AND SWARF_THREE_DIR AND EXISTS ${PROJECT_SOURCE_DIR}/node_modules/playwright-core))
  message(NOTICE "The page is not tested: that needs Node.js, Chromium, libjs-three and `npm ci`")
  return()
endif()
add_test(NAME page COMMAND ${NODE} ${CMAKE_CURRENT_SOURCE_DIR}/page_test.js)
set_tests_properties(page PROPERTIES TIMEOUT 600 ENVIRONMENT "SWARF=$<TARGET_FILE:swarf_program>;CHROMIUM=${SWARF_CHROMIUM}")
