# A program that is not built with the sanitizers cannot load a library that is.
if(NOT DENOTE_SANITIZE)
  foreach(group Installed Package Fetched)
    denote_test(install/${group} "${CMAKE_COMMAND}" -E env "DENOTE_BUILD=${PROJECT_BINARY_DIR}"
                "${Python3_EXECUTABLE}" tests/install/install_test.py ${group})
  endforeach()
endif()
