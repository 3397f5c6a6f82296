feather_add_layer(tclconform_diff ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_report)
