denote_test(explore/replay "${Python3_EXECUTABLE}" tests/explore/replay_test.py $<TARGET_FILE:denote>)
# Every seventh case. Without the 7 it takes them all.
denote_test(explore/corpus "${Python3_EXECUTABLE}" tests/explore/corpus.py $<TARGET_FILE:denote> 7)
denote_test(explore/incomplete "${Python3_EXECUTABLE}" tests/explore/incomplete_test.py
            $<TARGET_FILE:denote>)
denote_test(explore/property "${Python3_EXECUTABLE}" tests/explore/property_test.py
            $<TARGET_FILE:denote>)
