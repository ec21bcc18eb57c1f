# docs/internals/testing.md says how to run a long campaign with either driver.
add_executable(fuzz_mutations mutate.c front_end.c)
target_link_libraries(fuzz_mutations PRIVATE denote_core)

file(GLOB seeds CONFIGURE_DEPENDS seeds/*.scm)
denote_test(fuzz/front_end $<TARGET_FILE:fuzz_mutations> 1 1000 ${seeds})

if(DENOTE_SANITIZE MATCHES "fuzzer-no-link")
  add_executable(fuzz_guided front_end.c)
  target_link_libraries(fuzz_guided PRIVATE denote_core)
  target_link_options(fuzz_guided PRIVATE -fsanitize=fuzzer)
endif()
