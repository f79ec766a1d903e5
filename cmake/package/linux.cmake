include(GNUInstallDirs)
set(desktop ${PROJECT_SOURCE_DIR}/assets/desktop)

install(TARGETS viewlab)
install(FILES ${desktop}/viewlab.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/viewlab.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${desktop}/viewlab.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${desktop}/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
    RENAME viewlab)
set(examples_folder ${CMAKE_INSTALL_DATADIR}/viewlab)
set(docs_folder ${CMAKE_INSTALL_DOCDIR})
set(licence_name copyright)

set(man_page ${PROJECT_BINARY_DIR}/viewlab.1)
add_custom_command(OUTPUT ${man_page}.gz DEPENDS viewlab ${desktop}/viewlab.1.in
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:viewlab> -DVERSION=${PROJECT_VERSION}
        -DTEMPLATE=${desktop}/viewlab.1.in -DOUTPUT=${man_page} -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
    VERBATIM)
add_custom_target(man_page ALL DEPENDS ${man_page}.gz)
install(FILES ${man_page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)

find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
set(CPACK_GENERATOR "")
if(DPKG_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
endif()
if(VIEWLAB_FETCH_ALL OR NOT DPKG_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR TGZ)
endif()
set(CPACK_PACKAGE_CONTACT "The viewlab authors" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION "Orbit a cube or any model and watch the frustum, the matrices and every
space of the viewing pipeline change with it. Paste camera code to learn why
a screen is black.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libgl1, libx11-6, libxcursor1, libxrandr2")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgl1-mesa-dri, libegl-mesa0")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "zenity | kdialog")
