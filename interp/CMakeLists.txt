find_package(PkgConfig REQUIRED)

# Makes the target feather_use_NAME, for a library that pkg-config knows as libNAME. Programs take its
# archive if it has one, because loading shared libraries would be most of their start-up time.
function(feather_find_dependency name)
  pkg_check_modules(FEATHER_${name} REQUIRED IMPORTED_TARGET lib${name})
  find_library(FEATHER_${name}_ARCHIVE lib${name}.a HINTS ${FEATHER_${name}_LIBDIR})
  add_library(feather_use_${name} INTERFACE)
  if(FEATHER_${name}_ARCHIVE)
    target_include_directories(feather_use_${name} SYSTEM INTERFACE ${FEATHER_${name}_INCLUDE_DIRS})
    target_compile_options(feather_use_${name} INTERFACE ${FEATHER_${name}_CFLAGS_OTHER})
    target_link_libraries(feather_use_${name} INTERFACE ${FEATHER_${name}_ARCHIVE})
  else()
    target_link_libraries(feather_use_${name} INTERFACE PkgConfig::FEATHER_${name})
  endif()
endfunction()

feather_find_dependency(tommath)
feather_find_dependency(utf8proc)
feather_find_dependency(pcre2-8)

feather_add_layer(feather_value src/value PRIVATE feather_use_tommath feather_use_utf8proc)
feather_add_layer(feather_syntax src/syntax USES feather_value)
feather_add_layer(feather_scope src/scope USES feather_value)
feather_add_layer(feather_vm src/vm USES feather_syntax feather_scope)
feather_add_layer(feather_commands src/commands USES feather_vm
                  PRIVATE feather_use_tommath feather_use_utf8proc feather_use_pcre2-8)

feather_add_layer(feather_shell shell USES feather_commands)
add_executable(feather shell/main.cpp)
target_compile_definitions(feather PRIVATE FEATHER_VERSION="${PROJECT_VERSION}")
target_link_libraries(feather PRIVATE feather_shell)
feather_configure_target(feather)
if(NOT FEATHER_SANITIZE)
  target_link_options(feather PRIVATE -static-libstdc++ -static-libgcc)
endif()

if(FEATHER_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
if(FEATHER_BUILD_TESTS)
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
