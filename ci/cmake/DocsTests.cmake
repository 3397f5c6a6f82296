# A test for each page of the manual, which runs the commands that the page shows.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  add_test(NAME docs.${name}
           COMMAND feather ${PROJECT_SOURCE_DIR}/ci/check_docs.tcl ${page} $<TARGET_FILE_DIR:tclconform>)
  set_tests_properties(docs.${name} PROPERTIES LABELS docs TIMEOUT 300)
endforeach()
