denote_test(docs "${Python3_EXECUTABLE}" tests/docs/docs_test.py $<TARGET_FILE:denote>)
denote_test(layers "${Python3_EXECUTABLE}" tests/docs/layers_test.py $<TARGET_FILE:denote>)
denote_test(docs/references "${Python3_EXECUTABLE}" tests/docs/references_test.py
            $<TARGET_FILE:denote>)
