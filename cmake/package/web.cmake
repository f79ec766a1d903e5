# The target `page` writes the folder web/ and the single file viewlab.html into the build folder.
target_link_options(viewlab PRIVATE -Os --no-entry
    -sMODULARIZE -sEXPORT_NAME=startProgram "-sENVIRONMENT=web,worker" "-sEXPORTED_RUNTIME_METHODS=FS,ENV"
    "-sINCOMING_MODULE_JS_API=instantiateWasm,preRun,noExitRuntime"
    -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sGL_ENABLE_GET_PROC_ADDRESS
    -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=4MB
    -sDYNAMIC_EXECUTION=0) # course platforms forbid eval

get_property(licences GLOBAL PROPERTY VIEWLAB_LICENCES)
list(REMOVE_DUPLICATES licences)
find_file(EMSCRIPTEN_LICENCE NAMES LICENSE copyright PATHS ${EMSCRIPTEN_ROOT_PATH} /usr/share/doc/emscripten
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
list(APPEND licences emscripten=${EMSCRIPTEN_LICENCE} musl=${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT)
add_custom_target(page
    COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/scripts/make_page.py $<TARGET_FILE:viewlab>
        ${PROJECT_BINARY_DIR} viewlab=${PROJECT_SOURCE_DIR}/LICENSE ${licences}
    DEPENDS viewlab VERBATIM)
