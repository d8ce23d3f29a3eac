# Tokenises rules with the editors' grammar. scripts/test installs what that needs.
find_program(NODE node)
if(NOT (NODE AND EXISTS ${PROJECT_SOURCE_DIR}/node_modules/vscode-textmate))
  message(NOTICE "The editors' grammar is not tested: that needs Node.js and `npm ci`")
  return()
endif()
add_test(NAME editor COMMAND ${NODE} ${CMAKE_CURRENT_SOURCE_DIR}/grammar_test.js)
