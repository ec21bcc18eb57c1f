denote_test(witness "${Python3_EXECUTABLE}" tests/witness/witness_test.py $<TARGET_FILE:denote>)
