denote_test(large-sources "${Python3_EXECUTABLE}" tests/large/large_test.py $<TARGET_FILE:denote>)
