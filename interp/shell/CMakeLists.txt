feather_add_layer(feather_shell ${CMAKE_CURRENT_SOURCE_DIR} USES feather_commands)

add_executable(feather main.cpp)
target_compile_definitions(feather PRIVATE FEATHER_VERSION="${PROJECT_VERSION}")
target_link_libraries(feather PRIVATE feather_shell)
feather_configure_target(feather)
if(NOT FEATHER_SANITIZE)
  # Most of the time to start is the loader's: mapping libraries, and relocating the tables of commands.
  target_link_options(feather PRIVATE -static-libstdc++ -static-libgcc -no-pie LINKER:--gc-sections)
endif()
