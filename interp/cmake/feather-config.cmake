# Read by find_package(feather). Gives the target feather::feather.
include(CMakeFindDependencyMacro)
find_dependency(Threads)

include("${CMAKE_CURRENT_LIST_DIR}/FeatherDependencies.cmake")
if(feather_dependency_problem)
  set(feather_FOUND FALSE)
  set(feather_NOT_FOUND_MESSAGE "${feather_dependency_problem}")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/feather-targets.cmake")
