cmake_minimum_required(VERSION 3.25)
project(feather VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An embeddable Tcl 9 interpreter, and a conformance harness for Tcl")

include(CMakeDependentOption)
option(FEATHER_BUILD_SHELL "Build the feather program" ${PROJECT_IS_TOP_LEVEL})
option(FEATHER_BUILD_HARNESS "Build tclconform" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(FEATHER_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL} FEATHER_BUILD_SHELL OFF)
option(FEATHER_INSTALL "Make the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(FEATHER_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(FEATHER_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)
option(FEATHER_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(ci/cmake/Layers.cmake)

if(FEATHER_BUILD_TESTS)
  enable_testing()
  find_package(doctest REQUIRED)
  # The programs of the tests labelled "unit", which ci/sanitize builds and runs.
  add_custom_target(unit_tests)
endif()

add_subdirectory(interp)
if(FEATHER_BUILD_HARNESS)
  add_subdirectory(harness)
endif()
if(FEATHER_BUILD_TESTS AND FEATHER_BUILD_HARNESS)
  include(ci/cmake/DocsTests.cmake)
endif()
if(FEATHER_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(ci/cmake/Package.cmake)
endif()
