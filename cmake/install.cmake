# What `cmake --install` puts below a prefix, and the Debian package of it. The prefix can be moved afterwards.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(templates ${CMAKE_CURRENT_LIST_DIR}/package)
set(made ${PROJECT_BINARY_DIR}/package)
file(MAKE_DIRECTORY ${made})

add_custom_target(installable)
add_dependencies(installable swarf_program swarf_c)
if(TARGET swarf-occt)
  add_dependencies(installable swarf-occt)
endif()

install(TARGETS swarf_program)
install(TARGETS swarf EXPORT swarf-cxx INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS swarf_c EXPORT swarf-c INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY engine/include/swarf TYPE INCLUDE)
install(DIRECTORY schema DESTINATION ${CMAKE_INSTALL_DATADIR}/swarf)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

# find_package(swarf). Each API has its own file, so that a C host needs none of the C++ library's dependencies.
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/swarf)
install(EXPORT swarf-cxx NAMESPACE swarf:: FILE swarf-targets-cxx.cmake DESTINATION ${cmake_folder})
install(EXPORT swarf-c NAMESPACE swarf:: FILE swarf-targets-c.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(${made}/swarf-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${templates}/swarf-config.cmake ${made}/swarf-config-version.cmake DESTINATION ${cmake_folder})

# pkg-config, with paths that start from the file's own folder.
file(RELATIVE_PATH up_to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(name swarf swarf-cxx)
  configure_file(${templates}/${name}.pc.in ${made}/${name}.pc @ONLY)
  install(FILES ${made}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

# Installs what `swarf generate KIND` writes.
function(swarf_install_generated kind name destination)
  add_custom_command(OUTPUT ${made}/${name} COMMAND swarf_program generate ${kind} -o ${made}/${name}
                     DEPENDS swarf_program)
  add_custom_target(swarf_${kind} ALL DEPENDS ${made}/${name})
  add_dependencies(installable swarf_${kind})
  install(FILES ${made}/${name} DESTINATION ${destination})
endfunction()

if(NOT CMAKE_CROSSCOMPILING)
  swarf_install_generated(man swarf.1 ${CMAKE_INSTALL_MANDIR}/man1)
  swarf_install_generated(bash swarf ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  swarf_install_generated(zsh _swarf ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The swarf maintainers <maintainers@swarf.invalid>" CACHE STRING "Of the .deb")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "swarf finds the turned, drilled and milled features of a part, with their\n\
sizes. What a feature is stands in rule files that can be read, tested and\n\
added to. This package has the program, and the libraries for C and C++.")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${templates}/triggers)
  set(CPACK_PRE_BUILD_SCRIPTS ${templates}/debian.cmake)
  include(CPack)
endif()
