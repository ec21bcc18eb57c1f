cmake_minimum_required(VERSION 3.21)
project(denote VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "The formal semantics of Scheme (R5RS section 7.2) as a program")

# As part of another project, only the library is built.
option(DENOTE_PROGRAM "Build and install the denote program" ${PROJECT_IS_TOP_LEVEL})
option(DENOTE_TESTS "Build the tests, which need the program" ${PROJECT_IS_TOP_LEVEL})
option(DENOTE_WERROR "Treat warnings as errors" ${PROJECT_IS_TOP_LEVEL})
set(DENOTE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(PkgConfig REQUIRED)
pkg_check_modules(DENOTE_CORE REQUIRED IMPORTED_TARGET bdw-gc>=8.2 gmp libutf8proc)

add_compile_definitions(_GNU_SOURCE DENOTE_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
                    -Wno-missing-field-initializers $<$<BOOL:${DENOTE_WERROR}>:-Werror>)
include_directories(src include)
if(DENOTE_SANITIZE)
  add_compile_definitions(DENOTE_SANITIZED)
  add_compile_options(-fsanitize=${DENOTE_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${DENOTE_SANITIZE})
endif()

function(denote_glob variable)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${ARGN})
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

denote_glob(embedded prelude/* src/*.html src/*.css src/*.js src/*.txt src/*.scm)
list(JOIN embedded "\n" embedded_lines)
file(CONFIGURE OUTPUT embedded.list CONTENT "${embedded_lines}\n")
add_custom_command(
  OUTPUT embedded_files.c
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" -DLIST=embedded.list
          -DOUTPUT=embedded_files.c -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
  DEPENDS ${embedded} "${PROJECT_BINARY_DIR}/embedded.list" cmake/embed.cmake
  VERBATIM)

# The machine and the languages.
denote_glob(core_sources src/base/*.c src/semantics/*.c src/numbers/*.c src/datum/*.c
            src/procedures/*.c src/fused/*.c src/interpreter/*.c src/lang/*.c)
add_library(denote_core OBJECT ${core_sources} embedded_files.c)
target_link_libraries(denote_core PUBLIC PkgConfig::DENOTE_CORE m)

# A step reads the words that the last one has just written, and reading them in pairs stalls.
denote_glob(equation_sources src/semantics/*.c)
set_source_files_properties(${equation_sources} PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)

include(cmake/library.cmake)
if(NOT DENOTE_PROGRAM)
  return()
endif()

pkg_check_modules(DENOTE_TOOLS REQUIRED IMPORTED_TARGET libedit jansson)
denote_glob(tool_sources src/tools/*.c)
add_library(denote_internal STATIC ${tool_sources})
target_link_libraries(denote_internal PUBLIC PkgConfig::DENOTE_CORE PkgConfig::DENOTE_TOOLS m)
# Lets a build folder outside the checkout find the corpus and the Agda model.
set_source_files_properties(src/tools/common/files.c PROPERTIES
  COMPILE_DEFINITIONS DENOTE_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

denote_glob(cli_sources src/cli/*.c)
add_executable(denote ${cli_sources})
target_link_libraries(denote PRIVATE denote_core denote_internal)

include(cmake/install.cmake)

if(DENOTE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
