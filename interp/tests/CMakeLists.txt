file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(feather_unit_tests ${unit_sources})
set_source_files_properties(unit/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(feather_unit_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(feather_unit_tests PRIVATE feather_commands doctest::doctest)
feather_configure_target(feather_unit_tests)

list(FILTER unit_sources INCLUDE REGEX "_test\\.cpp$")
foreach(source IN LISTS unit_sources)
  cmake_path(GET source STEM name)
  add_test(NAME feather.unit.${name} COMMAND feather_unit_tests --source-file=*/${name}.cpp)
  set_tests_properties(feather.unit.${name} PROPERTIES
    LABELS unit TIMEOUT 300 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

# Each language test must give on feather what it gives on the live Tcl 9.
if(FEATHER_BUILD_HARNESS)
  file(GLOB language_tests CONFIGURE_DEPENDS language/*.test)
  foreach(file IN LISTS language_tests)
    cmake_path(GET file STEM name)
    add_test(NAME feather.language.${name}
             COMMAND tclconform run ${file} --subject $<TARGET_FILE:feather> --timeout 60)
    set_tests_properties(feather.language.${name} PROPERTIES
      LABELS language TIMEOUT 300 FAIL_REGULAR_EXPRESSION "stale case;[1-9][0-9]* inconclusive")
  endforeach()
endif()
