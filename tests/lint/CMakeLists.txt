denote_test(lint "${Python3_EXECUTABLE}" tests/lint/lint_test.py $<TARGET_FILE:denote>)
