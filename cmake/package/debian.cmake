# CPack runs this on the staged files, before it packs them.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()
set(usr ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})

execute_process(COMMAND gzip -9n ${usr}/share/man/man1/swarf.1 COMMAND_ERROR_IS_FATAL ANY)
file(RENAME ${usr}/share/zsh/site-functions ${usr}/share/zsh/vendor-completions)

# CPack's own search would make every library a dependency, but only the optional module needs Open CASCADE.
file(GLOB_RECURSE library ${usr}/libswarf_c.so.*.*)
file(GLOB_RECURSE module ${usr}/libswarf-occt.so)
set(scratch ${CPACK_TOPLEVEL_DIRECTORY}/shlibdeps)
file(WRITE ${scratch}/debian/control "")
execute_process(COMMAND dpkg-shlibdeps -O --warnings=0 -dDepends ${usr}/bin/swarf ${library} -dRecommends ${module}
                WORKING_DIRECTORY ${scratch} OUTPUT_VARIABLE fields COMMAND_ERROR_IS_FATAL ANY)

# The shell opens libedit when it starts, so no binary names it.
string(REGEX MATCH "Depends=([^\n]+)" found "${fields}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "${CMAKE_MATCH_1}, libedit2")

# The static C++ library is linked with these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfmt-dev, libsodium-dev, libsqlite3-dev, zlib1g-dev")
if(fields MATCHES "Recommends=([^\n]+)")
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", ${CMAKE_MATCH_1}")
endif()
