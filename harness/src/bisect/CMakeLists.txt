feather_add_layer(tclconform_bisect ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_run)
