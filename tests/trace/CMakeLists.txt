foreach(name IN ITEMS stream page)
  denote_test(trace/${name} "${Python3_EXECUTABLE}" tests/trace/${name}_test.py $<TARGET_FILE:denote>)
endforeach()
