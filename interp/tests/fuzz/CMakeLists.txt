# Built by the `fuzz` preset, which also instruments the layers for coverage.
foreach(parser script list expression)
  add_executable(fuzz_${parser} ${parser}.cpp)
  feather_configure_target(fuzz_${parser})
  target_link_libraries(fuzz_${parser} PRIVATE feather_syntax)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()
