# Built by the `fuzz` preset, which also instruments the layers for coverage.
foreach(parser script list expression regexp format scan binary clock)
  add_executable(fuzz_${parser} ${parser}.cpp)
  feather_configure_target(fuzz_${parser})
  target_link_libraries(fuzz_${parser} PRIVATE feather_shell)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()
