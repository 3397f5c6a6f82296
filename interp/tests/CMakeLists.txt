add_library(feather_test_main OBJECT unit/main.cpp)
target_compile_definitions(feather_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(feather_test_main PUBLIC doctest::doctest)
feather_configure_target(feather_test_main)

# Makes one program of the *_test.cpp files in FOLDER, and a CTest test of each.
function(feather_add_unit_tests folder library)
  set(target feather_${folder}_tests)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${target} ${sources})
  target_link_libraries(${target} PRIVATE feather_test_main ${library})
  feather_configure_target(${target})
  add_dependencies(unit_tests ${target})
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_test(NAME feather.${folder}.${name} COMMAND ${target} --source-file=*/${name}.cpp)
    set_tests_properties(feather.${folder}.${name} PROPERTIES
      LABELS unit TIMEOUT 300 ENVIRONMENT FEATHER_FAST_PATHS=1 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  endforeach()
endfunction()

feather_add_unit_tests(unit feather_commands)
feather_add_unit_tests(embedding feather::feather)

# Other builds link these. Here they are compiled, so that the compiler and the linter keep them sound.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(feather_unlinked OBJECT ${fuzz_sources} ../examples/embed/main.cpp)
set_target_properties(feather_unlinked PROPERTIES UNITY_BUILD OFF)
target_link_libraries(feather_unlinked PRIVATE feather_shell feather::feather)
feather_configure_target(feather_unlinked)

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

  # The program is not compared with tclsh, whose options and endings differ.
  add_test(NAME feather.program
           COMMAND tclconform run ${CMAKE_CURRENT_SOURCE_DIR}/program --subject $<TARGET_FILE:feather>
                   --reference expected --timeout 60)
  set_tests_properties(feather.program PROPERTIES LABELS program TIMEOUT 300)
endif()

add_test(NAME feather.faults_fit
         COMMAND feather faults/plant.tcl faults/faults.txt ../src WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})

add_test(NAME feather.stock-tcltest COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/program/stock-tcltest $<TARGET_FILE:feather>)
set_tests_properties(feather.stock-tcltest PROPERTIES LABELS program TIMEOUT 300)

# A library that was built with the sanitizers does not link into the example.
if(FEATHER_BUILD_HARNESS AND FEATHER_INSTALL AND NOT FEATHER_SANITIZE)
  foreach(name install deb fetch-content action)
    add_test(NAME package.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/${name})
    set_tests_properties(package.${name} PROPERTIES LABELS package TIMEOUT 900
      ENVIRONMENT "SOURCE_DIR=${PROJECT_SOURCE_DIR};BINARY_DIR=${PROJECT_BINARY_DIR};CXX=${CMAKE_CXX_COMPILER}")
  endforeach()
  # The longest test starts first. The others all write the list of installed files.
  set_tests_properties(package.fetch-content PROPERTIES COST 100)
  set_tests_properties(package.install package.deb package.action PROPERTIES RESOURCE_LOCK install_manifest)
endif()
