add_executable(feather_bench compare.cpp measure.cpp)
feather_configure_target(feather_bench)
