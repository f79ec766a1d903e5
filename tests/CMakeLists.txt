find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED) # the one that sees the system's packages

# Any OpenGL error fails a test. Mesa keeps some memory to the end, which is not ours to free.
# Clang 14 guesses the size of a driver's thread-local block from its address, and its leak check can then crash.
set(test_environment VIEWLAB_GL_DEBUG=1 LIBGL_ALWAYS_SOFTWARE=1 ASAN_OPTIONS=intercept_tls_get_addr=0
    LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/driver-leaks.txt:print_suppressions=0)

set(family posix)
if(WIN32)
    set(family windows)
endif()

# viewlab_test(FOLDER libs...): the tests of one folder as the program FOLDER_tests. Those of a subfolder named
# posix, linux, macos or windows are only for such a system.
function(viewlab_test folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/${family}/*.cpp ${folder}/${VIEWLAB_SYSTEM}/*.cpp)
    list(REMOVE_DUPLICATES sources)
    add_executable(${folder}_tests ${sources})
    target_include_directories(${folder}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_definitions(${folder}_tests PRIVATE VIEWLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${folder}_tests PRIVATE lib::googletest ${ARGN})
    viewlab_configure(${folder}_tests)
    # Test code is mostly macros: optimising it costs far more time than it saves.
    target_compile_options(${folder}_tests PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
    if(folder STREQUAL base)
        target_precompile_headers(base_tests PRIVATE ${PROJECT_SOURCE_DIR}/cmake/common_headers.h <gmock/gmock.h>)
    else()
        target_precompile_headers(${folder}_tests REUSE_FROM base_tests)
    endif()
    add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1)
    set_tests_properties(${folder} PROPERTIES ENVIRONMENT "${test_environment}")
endfunction()

viewlab_test(base viewlab_base viewlab_os)
viewlab_test(camera viewlab_camera)
viewlab_test(scene viewlab_scene)
viewlab_test(views viewlab_views)
viewlab_test(derive viewlab_derive)
viewlab_test(obj viewlab_obj lib::json)
viewlab_test(formats viewlab_formats)
viewlab_test(gltf viewlab_formats lib::json lib::meshoptimizer)
viewlab_test(scene_file viewlab_scene_file viewlab_formats viewlab_views)
viewlab_test(doctor viewlab_doctor viewlab_os lib::json)
if(NOT WIN32) # exported code is compiled and run
    set(glm_folders "$<JOIN:$<TARGET_PROPERTY:lib::glm,INTERFACE_INCLUDE_DIRECTORIES>,:>")
    target_compile_definitions(doctor_tests PRIVATE VIEWLAB_CXX_COMPILER="${CMAKE_CXX_COMPILER}"
        VIEWLAB_GLM_FOLDERS="${glm_folders}")
endif()
viewlab_test(watch viewlab_watch viewlab_scene_file)
viewlab_test(lessons viewlab_lessons)
viewlab_test(open viewlab_options)
viewlab_test(figures viewlab_figures)
viewlab_test(plates viewlab_plates viewlab_lessons lib::stb)
viewlab_test(render viewlab_render viewlab_gl viewlab_figures viewlab_scene_file viewlab_obj)

# Mesa's fixed-function pipeline is reached through EGL, so this reference runs only where there is one.
if(VIEWLAB_EGL AND PKG_CONFIG_FOUND)
    pkg_check_modules(glu QUIET IMPORTED_TARGET egl glu opengl)
endif()
if(glu_FOUND)
    viewlab_test(fixed_function viewlab_camera PkgConfig::glu)
endif()

viewlab_test(workbench viewlab_workbench)
viewlab_test(ui viewlab_ui)
# This suite takes longer than all the others together, so its halves run side by side, and start first.
add_test(NAME ui_second_half COMMAND ui_tests --gtest_brief=1)
set_tests_properties(ui ui_second_half PROPERTIES COST 100 ENVIRONMENT "${test_environment};GTEST_TOTAL_SHARDS=2")
set_property(TEST ui APPEND PROPERTY ENVIRONMENT GTEST_SHARD_INDEX=0)
set_property(TEST ui_second_half APPEND PROPERTY ENVIRONMENT GTEST_SHARD_INDEX=1)

if(VIEWLAB_SYSTEM STREQUAL linux AND PKG_CONFIG_FOUND)
    add_subdirectory(program/watched)
endif()

# The real program, from outside.
set(programs_on_linux commands formats teaching bad_input window docs install run watch watch_manners)
set(programs_on_macos commands formats window macos)
set(programs_on_windows commands formats teaching window windows setup)
foreach(name ${programs_on_${VIEWLAB_SYSTEM}})
    add_test(NAME program_${name} COMMAND ${SYSTEM_PYTHON} -B -m unittest test_${name}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/program)
    set_property(TEST program_${name} PROPERTY ENVIRONMENT ${test_environment} VIEWLAB=$<TARGET_FILE:viewlab>
        VIEWLAB_SANITIZED=${VIEWLAB_SANITIZE} VIEWLAB_SYSTEM=${VIEWLAB_SYSTEM} PYTHONPATH=${PROJECT_SOURCE_DIR}/bench)
    if(WIN32 AND NOT name STREQUAL commands) # all of Wine's windows share one keyboard and one AppData
        set_property(TEST program_${name} PROPERTY RESOURCE_LOCK desktop)
    endif()
endforeach()

if(VIEWLAB_SANITIZE AND CMAKE_CXX_COMPILER_ID MATCHES Clang)
    target_sources(viewlab PRIVATE support/keep_libraries.cpp)
    add_subdirectory(fuzz)
endif()
