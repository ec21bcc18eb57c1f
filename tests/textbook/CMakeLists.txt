foreach(name block_model applicative_model large_programs)
  denote_test(textbook/${name} "${Python3_EXECUTABLE}" tests/textbook/${name}.py
              $<TARGET_FILE:denote>)
endforeach()
