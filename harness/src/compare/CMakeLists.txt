feather_add_layer(tclconform_compare ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_run)
