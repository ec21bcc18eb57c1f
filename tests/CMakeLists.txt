pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT CMOCKA_FOUND OR NOT Python3_FOUND)
  message(WARNING "The tests need cmocka and Python 3; building without them")
  add_test(NAME all-need-cmocka-and-python COMMAND sh -c "exit 77")
  set_tests_properties(all-need-cmocka-and-python PROPERTIES SKIP_RETURN_CODE 77)
  return()
endif()

# The leak checker is off, since it cannot see the pointers that collected memory holds.
set(test_environment PYTHONDONTWRITEBYTECODE=1 "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}"
    "DENOTE_SANITIZED=${DENOTE_SANITIZE}" ASAN_OPTIONS=detect_leaks=0)

# Adds a test that runs from the repository's root, and is skipped if it exits 77.
function(denote_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600
                       ENVIRONMENT "${test_environment}")
endfunction()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC denote_internal PkgConfig::CMOCKA)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source IN LISTS unit_tests)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE denote_core test_support)
  denote_test(unit/${name} $<TARGET_FILE:${name}>)
endforeach()

set(run_cases "${Python3_EXECUTABLE}" tests/run_cases.py $<TARGET_FILE:denote>)
file(GLOB_RECURSE case_files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" cases/*.cases)
foreach(file IN LISTS case_files)
  if(DENOTE_SANITIZE)
    denote_test(${file}/quick ${run_cases} --quick tests/${file})
  else()
    denote_test(${file} ${run_cases} tests/${file})
  endif()
endforeach()

# Collecting very often finds any object that is in use but that nothing holds.
denote_test(collecting-often "${CMAKE_COMMAND}" -E env DENOTE_COLLECT_EVERY=23 ${run_cases} --quick
            tests/cases/fused.cases tests/cases/scheme/macros.cases tests/cases/scheme/derived.cases)

denote_test(harness "${Python3_EXECUTABLE}" tests/harness_test.py $<TARGET_FILE:denote>)

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file IN LISTS folders)
  cmake_path(GET list_file PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
