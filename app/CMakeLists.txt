# One library per layer, lowest first. A layer can call only what it links.
viewlab_layer(viewlab_base base PUBLIC glm::glm fmt::fmt)
viewlab_layer(viewlab_os platform/os PUBLIC viewlab_base Threads::Threads)
viewlab_layer(viewlab_camera camera PUBLIC viewlab_base)
viewlab_layer(viewlab_scene scene PUBLIC viewlab_camera Threads::Threads PRIVATE meshoptimizer::meshoptimizer)

file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
viewlab_embed(viewlab_shaders shaderFiles ${shaders})
viewlab_embed(viewlab_fonts fontFiles ${FONT_TEXT} ${FONT_STRONG} ${FONT_CODE} ${FONT_SIGNS})

viewlab_layer(viewlab_views views PUBLIC viewlab_scene PRIVATE viewlab_fonts PkgConfig::stb)
viewlab_layer(viewlab_render render PUBLIC viewlab_views glad PRIVATE viewlab_shaders)

viewlab_layer(viewlab_obj io/obj PUBLIC viewlab_scene viewlab_os
    PRIVATE tinyobjloader::tinyobjloader_double PkgConfig::stb)
viewlab_layer(viewlab_scene_file io/scene_file PUBLIC viewlab_scene viewlab_os PRIVATE nlohmann_json::nlohmann_json)
viewlab_layer(viewlab_figures io/figures PUBLIC viewlab_views viewlab_os PRIVATE PkgConfig::stb)
viewlab_layer(viewlab_paste_syntax doctor/syntax PUBLIC viewlab_base)
viewlab_layer(viewlab_paste_reading doctor/reading PUBLIC viewlab_paste_syntax viewlab_camera)
viewlab_layer(viewlab_doctor doctor PUBLIC viewlab_scene PRIVATE viewlab_paste_reading)

file(GLOB lessons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/lessons/*)
viewlab_embed(viewlab_lesson_files lessonFiles ${lessons})
viewlab_layer(viewlab_lessons lessons PUBLIC viewlab_scene_file PRIVATE viewlab_lesson_files)

viewlab_layer(viewlab_png io/png PUBLIC viewlab_base PRIVATE PNG::PNG)
viewlab_layer(viewlab_open io/open PUBLIC viewlab_obj viewlab_scene_file)
viewlab_layer(viewlab_gl platform/gl PUBLIC viewlab_os PRIVATE glad glfw)
if(egl_FOUND)
    target_link_libraries(viewlab_gl PRIVATE PkgConfig::egl)
    target_compile_definitions(viewlab_gl PRIVATE VIEWLAB_HAS_EGL)
endif()

viewlab_layer(viewlab_workbench workbench PUBLIC viewlab_open viewlab_views PRIVATE nlohmann_json::nlohmann_json)
viewlab_layer(viewlab_ui_kit ui/kit PUBLIC viewlab_views viewlab_os PkgConfig::imgui ${CMAKE_DL_LIBS}
    PRIVATE viewlab_fonts)
viewlab_layer(viewlab_ui_desk ui/desk PUBLIC viewlab_ui_kit viewlab_workbench viewlab_render viewlab_doctor
    viewlab_figures)
viewlab_layer(viewlab_ui_panels ui/panels PUBLIC viewlab_ui_desk)
viewlab_layer(viewlab_ui_panes ui/panes PUBLIC viewlab_ui_desk)
viewlab_layer(viewlab_ui_tabs ui/tabs PUBLIC viewlab_ui_desk viewlab_lessons PRIVATE viewlab_shaders)
viewlab_layer(viewlab_ui_dialogs ui/dialogs PUBLIC viewlab_ui_panes PRIVATE viewlab_png)
viewlab_layer(viewlab_ui ui PUBLIC viewlab_ui_panels viewlab_ui_tabs viewlab_ui_dialogs viewlab_gl
    PRIVATE nlohmann_json::nlohmann_json)
viewlab_layer(viewlab_cli cli PUBLIC viewlab_ui PRIVATE viewlab_png CLI11::CLI11 nlohmann_json::nlohmann_json)
foreach(target viewlab_ui viewlab_cli)
    target_compile_definitions(${target} PRIVATE VIEWLAB_VERSION="${PROJECT_VERSION}")
endforeach()

add_executable(viewlab main.cpp)
target_link_libraries(viewlab PRIVATE viewlab_cli)
viewlab_configure(viewlab)
set_target_properties(viewlab PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# These layers do little work for each frame or file, and optimising them fully would double the build time.
foreach(layer scene_file paste_syntax paste_reading doctor workbench ui_kit ui_desk ui_panels ui_panes ui_tabs
        ui_dialogs ui cli)
    target_compile_options(viewlab_${layer} PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<CXX_COMPILER_ID:MSVC>>>:-O1>)
endforeach()
