find_package(PkgConfig REQUIRED)
pkg_check_modules(TOMMATH REQUIRED IMPORTED_TARGET libtommath)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)

feather_add_layer(feather_value src/value PRIVATE PkgConfig::TOMMATH PkgConfig::UTF8PROC)
feather_add_layer(feather_syntax src/syntax USES feather_value)
feather_add_layer(feather_scope src/scope USES feather_value)
feather_add_layer(feather_vm src/vm USES feather_syntax feather_scope)
feather_add_layer(feather_commands src/commands USES feather_vm
                  PRIVATE PkgConfig::TOMMATH PkgConfig::UTF8PROC PkgConfig::PCRE2)

if(FEATHER_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
