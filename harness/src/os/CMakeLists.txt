feather_add_layer(tclconform_os ${CMAKE_CURRENT_SOURCE_DIR} USES tclconform_support PRIVATE Boost::filesystem Threads::Threads)
