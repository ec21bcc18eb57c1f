foreach(name IN ITEMS oracles agda_model)
  denote_test(crosscheck/${name} "${Python3_EXECUTABLE}" tests/crosscheck/${name}_test.py
              $<TARGET_FILE:denote>)
endforeach()
