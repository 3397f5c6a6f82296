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

# Adds each folder below PARENT that has a CMakeLists.txt, and lists their names in the variable NAMES.
function(tclconform_add_folders parent names)
  file(GLOB found CONFIGURE_DEPENDS RELATIVE ${parent} ${parent}/*/CMakeLists.txt)
  list(TRANSFORM found REPLACE "/.*" "")
  foreach(name IN LISTS found)
    add_subdirectory(${parent}/${name})
  endforeach()
  set(${names} ${found} PARENT_SCOPE)
endfunction()

# Each layer names the layers that it uses, in its own folder. The command line uses them all.
tclconform_add_folders(${CMAKE_CURRENT_SOURCE_DIR}/src layers)
list(TRANSFORM layers PREPEND tclconform_)
feather_add_layer(tclconform_cli src/cli USES ${layers} PRIVATE CLI11::CLI11)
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
file(GLOB data_folders CONFIGURE_DEPENDS share/*)
foreach(folder IN LISTS data_folders)
  cmake_path(GET folder FILENAME name)
  tclconform_bundle(${folder} ${name})
endforeach()
tclconform_bundle(cases cases)
tclconform_bundle(reference reference PATTERN record EXCLUDE)  # that script needs a checkout
tclconform_bundle(reports/schemas schemas)

if(FEATHER_BUILD_TESTS)
  add_subdirectory(tests)
endif()
