include(CMakePackageConfigHelpers)

# The libraries, their headers and the CMake package.
set(libraries packframe)
if(TARGET packframe_shared)
  list(APPEND libraries packframe_shared)
endif()
set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/packframe)
install(TARGETS ${libraries} EXPORT packframe)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/packframe TYPE INCLUDE)
install(EXPORT packframe NAMESPACE packframe:: FILE packframe-config.cmake DESTINATION ${cmake_dir})
write_basic_package_version_file(packframe-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/packframe-config-version.cmake DESTINATION ${cmake_dir})

# The pkg-config file. Paths relative to it stay right wherever the package is unpacked.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(WIN32 AND TARGET packframe_shared)
  # -lpackframe finds the DLL first. `pkg-config --static` adds the private flags.
  set(pc_dll_flags " -DPF_DLL\nCflags.private: -UPF_DLL")
endif()
configure_file(packframe.pc.in packframe.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/packframe.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

if(TARGET packframe_tool)
  install(TARGETS packframe_tool)
endif()

# The man page and the bash completion come from a program that must run on this machine.
if(TARGET packframe_tool AND NOT CMAKE_CROSSCOMPILING)
  add_executable(packframe_manual completion.c man_page.c manual.c)
  target_link_libraries(packframe_manual PRIVATE packframe_tool_parts)
  add_custom_command(OUTPUT packframe.1 packframe.bash DEPENDS packframe_manual
    COMMAND packframe_manual man > packframe.1
    COMMAND packframe_manual bash > packframe.bash)
  add_custom_target(manual ALL DEPENDS packframe.1 packframe.bash)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/packframe.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/packframe.bash RENAME packframe
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

# The targets `package` (a .deb) and `package_source` (a .tar.gz).
if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The packframe contributors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_PACKAGE_FILE_NAME packframe-${PROJECT_VERSION})
  # The ignore list holds regular expressions, so special characters in our path become dots.
  string(REGEX REPLACE "[][+.*?()^$]" "." root_pattern "${PROJECT_SOURCE_DIR}")
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "^${root_pattern}/build[^/]*/" "/_CPack_Packages/")

  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
