find_package(ZLIB REQUIRED)
feather_add_layer(tclconform_matrix ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_triage PRIVATE Boost::headers ZLIB::ZLIB)
include(page/embed.cmake)
tclconform_embed_page(tclconform_matrix)
