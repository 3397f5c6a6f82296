feather_add_layer(tclconform_locate ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_compare tclconform_findings
  PRIVATE feather_syntax)
