feather_add_layer(tclconform_gate ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_diff PRIVATE pugixml::pugixml)
