# The libraries that only the program uses. Archives come first, as in feather_use_library().
function(feather_shell_library name package)
  find_library(FEATHER_${name}_FOR_SHELL NAMES lib${name}.a ${name})
  mark_as_advanced(FEATHER_${name}_FOR_SHELL)
  if(NOT FEATHER_${name}_FOR_SHELL)
    message(FATAL_ERROR "The feather program needs lib${name}. On Debian: apt install ${package}")
  endif()
  target_link_libraries(feather_shell PRIVATE ${FEATHER_${name}_FOR_SHELL})
endfunction()

feather_add_layer(feather_shell ${CMAKE_CURRENT_SOURCE_DIR} USES feather_commands)
find_package(ZLIB REQUIRED)  # shared, so that it gets the system's security fixes
target_link_libraries(feather_shell PRIVATE ZLIB::ZLIB)
feather_shell_library(edit libedit-dev)
if(FEATHER_edit_FOR_SHELL MATCHES "\\.a$")
  # Debian's archive needs these. A shared library brings its own.
  find_library(FEATHER_tinfo_SHARED tinfo REQUIRED)  # Debian's policy forbids a copy of ncurses
  target_link_libraries(feather_shell PRIVATE ${FEATHER_tinfo_SHARED})
  foreach(part bsd md)
    feather_shell_library(${part} libedit-dev)
  endforeach()
endif()
foreach(part time time_zone civil_time strings strings_internal int128 base raw_logging_internal throw_delegate)
  feather_shell_library(absl_${part} libabsl-dev)
endforeach()

add_executable(feather main.cpp)
target_compile_definitions(feather PRIVATE FEATHER_VERSION="${PROJECT_VERSION}")
target_link_libraries(feather PRIVATE feather_shell)
feather_configure_target(feather)
if(NOT FEATHER_SANITIZE)
  # Most of the time to start is the loader's: mapping libraries, and relocating the tables of commands.
  target_link_options(feather PRIVATE -static-libstdc++ -static-libgcc -no-pie LINKER:--gc-sections)
endif()
