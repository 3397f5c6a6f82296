feather_add_layer(tclconform_support ${CMAKE_CURRENT_SOURCE_DIR} USES fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE PkgConfig::HARNESS_PCRE2 PkgConfig::HARNESS_UTF8PROC PkgConfig::HARNESS_XXHASH)
