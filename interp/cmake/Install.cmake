# Installs the library, its CMake package, and the feather program. No installed file names the prefix.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/feather)
install(TARGETS feather_library EXPORT feather-targets FILE_SET HEADERS)
install(EXPORT feather-targets NAMESPACE feather:: DESTINATION ${package_folder})
write_basic_package_version_file(feather-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  ${CMAKE_CURRENT_LIST_DIR}/FeatherDependencies.cmake
  ${CMAKE_CURRENT_LIST_DIR}/feather-config.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/feather-config-version.cmake
  DESTINATION ${package_folder})

if(FEATHER_BUILD_SHELL)
  install(TARGETS feather DESTINATION bin)
endif()
