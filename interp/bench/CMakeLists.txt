add_executable(feather_bench compare.cpp measure.cpp)
feather_configure_target(feather_bench)

add_executable(feather_runaways runaways.cpp)
target_link_libraries(feather_runaways PRIVATE feather::feather)
feather_configure_target(feather_runaways)
