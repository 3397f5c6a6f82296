feather_add_layer(tclconform_triage ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_diff)
