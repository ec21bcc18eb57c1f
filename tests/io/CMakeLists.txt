foreach(name IN ITEMS files inherited process repl debian)
  denote_test(io/${name} "${Python3_EXECUTABLE}" tests/io/${name}_test.py $<TARGET_FILE:denote>)
endforeach()
