feather_add_layer(tclconform_doctor ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_run)
