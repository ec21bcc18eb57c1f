# A separate project that uses Denote: installed, or fetched if REPOSITORY is given.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(denote GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(denote)
else()
  find_package(denote 0.1 REQUIRED)
endif()

add_executable(with_shared "${PROGRAM}")
target_link_libraries(with_shared PRIVATE denote::denote)
add_executable(with_static "${PROGRAM}")
target_link_libraries(with_static PRIVATE denote::static)
