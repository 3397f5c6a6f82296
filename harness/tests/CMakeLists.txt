feather_add_layer(tclconform_test_fixtures fixtures USES tclconform_run doctest::doctest)
target_compile_definitions(tclconform_test_fixtures
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  PRIVATE PROJECT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# tclconform_add_tests([layer...]) makes one program of the sources in the current folder, and a CTest test
# of each source. The tests of the folder named "unit" start no engine.
function(tclconform_add_tests)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  set(target tclconform_${folder}_tests)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${target} ${sources})
  target_link_libraries(${target} PRIVATE tclconform_test_fixtures ${ARGN})
  feather_configure_target(${target})
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_test(NAME harness.${folder}.${name} COMMAND ${target} --source-file=*/${name}.cpp)
    set_tests_properties(harness.${folder}.${name} PROPERTIES
      LABELS ${folder} TIMEOUT 300 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  endforeach()
endfunction()

tclconform_add_folders(${CMAKE_CURRENT_SOURCE_DIR} groups)

if(FEATHER_BUILD_FUZZERS)
  add_executable(fuzz_records libfuzzer/records.cpp)
  target_link_libraries(fuzz_records PRIVATE tclconform_engine)
  target_link_options(fuzz_records PRIVATE -fsanitize=fuzzer)
  feather_configure_target(fuzz_records)
else()
  # Compiled all the same, so that the compiler and the linter keep it sound.
  add_library(tclconform_unlinked OBJECT libfuzzer/records.cpp)
  target_link_libraries(tclconform_unlinked PRIVATE tclconform_engine)
  feather_configure_target(tclconform_unlinked)
endif()
