feather_add_layer(tclconform_ladder ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_run PRIVATE feather_syntax)
