# What `cmake --install` and `cpack` put where. Every path is relative, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_custom_command(OUTPUT denote.1 COMMAND denote --manual > denote.1 DEPENDS denote VERBATIM)
add_custom_target(manual_page ALL DEPENDS denote.1)

install(TARGETS denote)
install(TARGETS denote_shared denote_static EXPORT denote
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/denote TYPE INCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/denote.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/completion.bash DESTINATION share/bash-completion/completions RENAME denote)
install(DIRECTORY r5rs-cases DESTINATION share/denote USE_SOURCE_PERMISSIONS)
install(DIRECTORY src/agda DESTINATION share/denote FILES_MATCHING PATTERN "*.agda")
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/denote")
install(EXPORT denote NAMESPACE denote:: FILE denoteConfig.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(denoteConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/denoteConfigVersion.cmake" DESTINATION "${package_folder}")

file(RELATIVE_PATH pkgconfig_to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_PREFIX}")
file(RELATIVE_PATH relative_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH relative_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(packaging/denote.pc.in denote.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/denote.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Denote maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION lisp)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Runs Scheme, FL and three textbook languages on the report's equations, traces
and explores programs, and tests other Schemes. Includes the C library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "agda-bin, slib, libgc-dev, libgmp-dev, libutf8proc-dev")
include(CPack)
