foreach(name IN ITEMS oracles agda_model r7rs_model)
  denote_test(crosscheck/${name} "${Python3_EXECUTABLE}" tests/crosscheck/${name}_test.py
              $<TARGET_FILE:denote>)
endforeach()

add_executable(faulty_engine faulty_engine.c)
target_link_libraries(faulty_engine PRIVATE denote_core denote_internal)
denote_test(crosscheck/engines "${Python3_EXECUTABLE}" tests/crosscheck/engines_test.py
            $<TARGET_FILE:denote> $<TARGET_FILE:faulty_engine>)
