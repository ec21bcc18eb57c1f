add_executable(differential differential.c)
target_link_libraries(differential PRIVATE denote_core denote_internal)
denote_test(differential $<TARGET_FILE:differential> 6000 1)
