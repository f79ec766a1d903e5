# Which of app/platform/os/systems is built, and the defaults that follow from it.
if(EMSCRIPTEN)
    set(host web)
elseif(WIN32)
    set(host windows)
elseif(APPLE)
    set(host macos)
else()
    set(host linux)
endif()
set(VIEWLAB_SYSTEM ${host} CACHE STRING "linux, macos, windows or web. The code for macos also builds on Linux")

string(COMPARE NOTEQUAL ${VIEWLAB_SYSTEM} linux not_linux)
option(VIEWLAB_FETCH_ALL "Build every library from its pinned release, even if the system has it" ${not_linux})
include(CMakeDependentOption)
cmake_dependent_option(VIEWLAB_EGL "Use EGL, where the machine has it, to draw with no display" ON "NOT not_linux" OFF)

if(WIN32)
    enable_language(RC)
endif()
if(MINGW)
    add_link_options(-static) # the compiler's own libraries are on no student's machine
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-mbig-obj>) # a layer has over 2^16 sections
endif()
if(EMSCRIPTEN)
    add_compile_options(-fwasm-exceptions)
    add_link_options(-fwasm-exceptions)
    foreach(language C CXX)
        set(CMAKE_${language}_FLAGS_RELEASE "-O2 -DNDEBUG") # -O3 adds more to the download than it saves
    endforeach()
endif()
