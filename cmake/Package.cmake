# What `cmake --install` and `cpack` put on a machine. Shaders, fonts and lessons are inside the program.
include(GNUInstallDirs)
set(desktop ${PROJECT_SOURCE_DIR}/assets/desktop)

install(TARGETS viewlab)
install(FILES ${desktop}/viewlab.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/viewlab.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${desktop}/viewlab.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${desktop}/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
    RENAME viewlab)
install(DIRECTORY assets/scenes assets/lessons DESTINATION ${CMAKE_INSTALL_DATADIR}/viewlab)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

# The licences of what is compiled into the program, as the system's packages state them.
foreach(package fonts-dejavu-core fonts-inter fonts-jetbrains-mono libcli11-dev libfmt-dev libglm-dev libimgui-dev
        libstb-dev nlohmann-json3-dev python3-glad)
    file(REAL_PATH /usr/share/doc/${package}/copyright licence)
    install(FILES ${licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${package} OPTIONAL)
endforeach()

set(man_page ${PROJECT_BINARY_DIR}/viewlab.1)
add_custom_command(OUTPUT ${man_page}.gz DEPENDS viewlab ${desktop}/viewlab.1.in
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:viewlab> -DVERSION=${PROJECT_VERSION}
        -DTEMPLATE=${desktop}/viewlab.1.in -DOUTPUT=${man_page} -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
    VERBATIM)
add_custom_target(man_page ALL DEPENDS ${man_page}.gz)
install(FILES ${man_page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The viewlab authors" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION "Orbit a cube or any OBJ model and watch the frustum, the matrices and every
space of the viewing pipeline change with it. Paste camera code to learn why
a screen is black.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libgl1) # opened at run time, so dpkg-shlibdeps cannot see it
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgl1-mesa-dri, libegl-mesa0")
include(CPack)
