#include "ui/help_dialogs.h"

#include "platform/gl/gl_loader.h"
#include "ui/commands.h"
#include "ui/dialogs/modal.h"

namespace viewlab {
namespace {

void controlLine(std::string_view input, std::string_view action) {
    const float start = ImGui::GetCursorPosX();
    text(input, colors().accent);
    ImGui::SameLine();
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), start + px(104)));
    paragraph(action);
}

void drawMenuKeys(Menu menu) {
    strongText(choiceOf(menu).label);
    for (const Command& command : commands()) {
        if (command.menu == menu && !command.shortcuts.empty()) {
            const bool brief = shortcutText(command.shortcuts).size() < 14;
            controlLine(
                shortcutText(std::span(command.shortcuts).first(brief ? command.shortcuts.size() : 1)),
                command.label);
        }
    }
    ImGui::Dummy({0.0F, px(6)});
}

void drawPointerControls() {
    strongText("In a picture");
    controlLine("Drag", "Orbit");
    controlLine("Shift+drag", "Pan (or middle drag)");
    controlLine("Scroll", "Zoom (or right drag)");
    controlLine("Shift+scroll", "Pan with two fingers");
    controlLine(std::string(altKeyName()) + "+scroll", "Orbit with two fingers");
    if (systemHabits().isPage) {
        controlLine("Two fingers", "Pan and zoom by touch");
    }
    controlLine("Click", "Trace a vertex");
    controlLine("Double-click", "Select an object");
    controlLine("Drag a ring", "Move eye, target, planes");
    controlLine("Drag an arrow", "Move the selected object");
    ImGui::Dummy({0.0F, px(6)});
    strongText("On a number");
    controlLine("Drag", "Change it; Shift is finer");
    controlLine("Click", "Type it");
    ImGui::Dummy({0.0F, px(6)});
}

void drawCloseButton(Desk& desk) {
    Modal::beginButtons({"Close"});
    if (primaryButton("Close") || Modal::pressed(Key::Escape) || Modal::pressed(Key::Enter) ||
        Modal::pressed(Key::F1) || Modal::pressed(keyOf('H'))) {
        Modal::close();
        desk.dialog = Dialog::None;
    }
}

} // namespace

void drawControlsDialog(Desk& desk) {
    const Modal modal("controls", "Controls", {900, 0});
    if (!modal.visible()) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(6), px(3)});
    if (ImGui::BeginTable("columns", 3)) {
        ImGui::TableNextColumn();
        drawPointerControls();
        drawMenuKeys(Menu::Camera);
        ImGui::TableNextColumn();
        drawMenuKeys(Menu::View);
        drawMenuKeys(Menu::Help);
        ImGui::TableNextColumn();
        drawMenuKeys(Menu::File);
        drawMenuKeys(Menu::Edit);
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
    drawCloseButton(desk);
}

void drawAboutDialog(Desk& desk) {
    const Modal modal("about", "viewlab " VIEWLAB_VERSION, {440, 0});
    if (!modal.visible()) {
        return;
    }
    paragraph("Shows how a 3D point becomes a pixel. Free software under the MIT licence.");
    paragraph(
        "Built with Dear ImGui, GLFW, glad, GLM, tinyobjloader, meshoptimizer, stb, libpng, zlib, cgif, "
        "fmt, CLI11 and nlohmann/json. Set in Inter, JetBrains Mono and DejaVu Sans.",
        colors().faintInk);
    paragraph(glDriverName(), colors().faintInk);
    drawCloseButton(desk);
}

} // namespace viewlab
