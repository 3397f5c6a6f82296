# The manual, the notices, and the Debian package that `cpack` makes of all that is installed.
include(GNUInstallDirs)

install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY interp/examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

set(CPACK_PACKAGE_CONTACT "The feather authors" CACHE STRING "The maintainer of the package")

set(programs "")
foreach(program feather tclconform)
  if(TARGET ${program})
    # The map says which libraries went into it, and so whose notices are owed.
    target_link_options(${program} PRIVATE LINKER:-Map=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${program}.map)
    string(APPEND programs " [[$<TARGET_FILE:${program}>]]")
  endif()
endforeach()
install(CODE "
  execute_process(
    COMMAND [[${PROJECT_SOURCE_DIR}/ci/packaging/documents]] \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/share\"
            ${PROJECT_VERSION} [[${CPACK_PACKAGE_CONTACT}]] ${programs}
    OUTPUT_VARIABLE documents OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE \"\\n\" \";\" documents \"\${documents}\")
  list(APPEND CMAKE_INSTALL_MANIFEST_FILES \${documents})")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "embeddable Tcl 9 interpreter, and conformance harness for Tcl")
set(CPACK_PACKAGE_DESCRIPTION
"feather is a small interpreter of Tcl 9, as a program and as a C++ library.
tclconform runs tcltest files on an interpreter and on a real Tcl 9, and
reports where they differ.")
set(CPACK_STRIP_FILES ON)
# Whatever the builder's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
# The programs' shared libraries are found by dpkg-shlibdeps; those named here are for linking libfeather.a.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libpcre2-dev, libtommath-dev")
# Tcl 9 itself or what `tclconform install` needs to fetch it, and the time zones of `clock`.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "tcl9.0 | patchelf, debian-archive-keyring, tzdata")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, tcllib")
include(CPack)
