feather_add_layer(tclconform_config ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_os tomlplusplus::tomlplusplus)
