foreach(name examples large_programs)
  denote_test(fl/${name} "${Python3_EXECUTABLE}" tests/fl/${name}.py $<TARGET_FILE:denote>)
endforeach()
