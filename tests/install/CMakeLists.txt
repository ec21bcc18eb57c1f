foreach(group Installed Package Fetched)
  denote_test(install/${group} "${Python3_EXECUTABLE}" tests/install/install_test.py
              $<TARGET_FILE:denote> ${group})
endforeach()
