feather_add_layer(tclconform_matrix ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_diff)
include(page/embed.cmake)
tclconform_embed_page(tclconform_matrix)
