# No test, but it is built with them so that it is checked too.
add_executable(calls_from_c calls_from_c.c)
target_link_libraries(calls_from_c PRIVATE denote::denote)
