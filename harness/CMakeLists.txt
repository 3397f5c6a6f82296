find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS filesystem)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(HARNESS_PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
pkg_check_modules(HARNESS_UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(HARNESS_XXHASH REQUIRED IMPORTED_TARGET libxxhash)

feather_add_layer(tclconform_report src/report
  USES fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE PkgConfig::HARNESS_UTF8PROC PkgConfig::HARNESS_XXHASH)
feather_add_layer(tclconform_diff src/diff USES tclconform_report)
feather_add_layer(tclconform_engine src/engine
  USES tclconform_report tomlplusplus::tomlplusplus
  PRIVATE Boost::filesystem Threads::Threads)
feather_add_layer(tclconform_run src/run
  USES tclconform_engine tclconform_diff
  PRIVATE PkgConfig::HARNESS_PCRE2 Threads::Threads)
feather_add_layer(tclconform_gate src/gate USES tclconform_diff PRIVATE pugixml::pugixml)
feather_add_layer(tclconform_matrix src/matrix USES tclconform_diff)
include(src/matrix/page/embed.cmake)
tclconform_embed_page(tclconform_matrix)
feather_add_layer(tclconform_triage src/triage USES tclconform_diff)
feather_add_layer(tclconform_reduce src/reduce USES tclconform_run PRIVATE feather_syntax)
feather_add_layer(tclconform_bisect src/bisect USES tclconform_run)
feather_add_layer(tclconform_fuzz src/fuzz USES tclconform_reduce tclconform_triage)

feather_add_layer(tclconform_cli src/cli
  USES
    tclconform_run
    tclconform_gate
    tclconform_matrix
    tclconform_bisect
    tclconform_fuzz
    tclconform_reduce
    tclconform_triage
  PRIVATE CLI11::CLI11)
target_compile_definitions(tclconform_cli PRIVATE TCLCONFORM_VERSION="${PROJECT_VERSION}")

add_executable(tclconform src/cli/main.cpp)
target_link_libraries(tclconform PRIVATE tclconform_cli)
feather_configure_target(tclconform)

# The program looks for its files in ../share/tclconform. The build tree has links there, so that it runs
# the corpus and the driver as they are being edited.
function(tclconform_bundle folder name)
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
  cmake_path(GET CMAKE_RUNTIME_OUTPUT_DIRECTORY PARENT_PATH prefix)
  if(prefix)
    file(MAKE_DIRECTORY ${prefix}/share/tclconform)
    file(CREATE_LINK ${folder} ${prefix}/share/tclconform/${name} SYMBOLIC)
  endif()
  install(DIRECTORY ${folder}/ DESTINATION share/tclconform/${name} USE_SOURCE_PERMISSIONS ${ARGN})
endfunction()

install(TARGETS tclconform DESTINATION bin)
tclconform_bundle(harness/driver driver)
tclconform_bundle(cases cases)
tclconform_bundle(reference reference PATTERN record EXCLUDE)  # that script needs a checkout
tclconform_bundle(reports/schemas schemas)

if(FEATHER_BUILD_TESTS)
  add_subdirectory(tests)
endif()
