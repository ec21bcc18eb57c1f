# libdenote, shared and static. Both export only the dn_ names.
denote_glob(api_sources src/api/*.c)
add_library(denote_api OBJECT ${api_sources})
target_link_libraries(denote_api PRIVATE denote_core)
set(library_objects $<TARGET_OBJECTS:denote_api> $<TARGET_OBJECTS:denote_core>)

add_library(denote_shared SHARED ${library_objects})
target_link_libraries(denote_shared PRIVATE PkgConfig::DENOTE_CORE m)
# It is never unloaded, since libgc and the threads library call back into it.
target_link_options(denote_shared PRIVATE LINKER:-z,nodelete
                    "LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/exports.map")
set_target_properties(denote_shared PROPERTIES EXPORT_NAME denote VERSION ${PROJECT_VERSION}
                                               SOVERSION ${PROJECT_VERSION_MAJOR})

# An archive ignores visibility, so its objects are joined into one whose other names are local.
add_custom_command(
  OUTPUT denote.o
  COMMAND "${CMAKE_C_COMPILER}" -r -nostdlib ${library_objects} -o denote.o
  COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=dn_* denote.o
  DEPENDS denote_api denote_core ${library_objects}
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(denote_static STATIC denote.o)
target_link_libraries(denote_static INTERFACE $<BUILD_INTERFACE:${DENOTE_CORE_LDFLAGS}>
                                              $<INSTALL_INTERFACE:${DENOTE_CORE_LIBRARIES}> m)
set_target_properties(denote_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)

foreach(library denote_shared denote_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME denote)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
add_library(denote::denote ALIAS denote_shared)
add_library(denote::static ALIAS denote_static)
