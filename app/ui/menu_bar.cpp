#include "ui/menu_bar.h"

#include "io/scene_file/notation_file.h"
#include "ui/commands.h"
#include "ui/desk/actions.h"
#include "ui/desk/files.h"
#include "ui/desk/why.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

bool beginMenu(const char* label, bool enabled = true) {
    const dvec2 corner = fromIm(ImGui::GetCursorScreenPos());
    kit().landmarks[fmt::format("{} menu", label)] = {corner, corner + textSize(label) + dvec2(0.0, px(4))};
    return ImGui::BeginMenu(label, enabled);
}

void drawRecentFiles(Desk& desk) {
    const std::vector<Path> recent = desk.bench.settings.recentFiles;
    if (!beginMenu("Open recent", !recent.empty())) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    for (std::size_t i = 0; i < recent.size(); ++i) {
        const std::string name =
            fmt::format("{}  in  {}", utf8(recent[i].filename()), utf8(recent[i].parent_path()));
        if (listRow(static_cast<int>(i), name, false, px(380))) {
            ImGui::CloseCurrentPopup();
            openInstead(desk, {recent[i]});
        }
    }
    ImGui::PopStyleVar();
    ImGui::EndMenu();
}

void drawPresetItems(Desk& desk) {
    ImGui::Separator();
    if (!beginMenu("Classical projections")) {
        return;
    }
    for (const auto& preset : choicesOf(Preset{})) {
        if (ImGui::MenuItem(preset.label)) {
            usePreset(desk, preset.value);
        }
        tip(preset.tip);
    }
    ImGui::EndMenu();
}

void drawNotationItems(Desk& desk) {
    ImGui::Separator();
    if (!beginMenu("Notation")) {
        return;
    }
    const Notation& present = desk.frame.notation;
    for (const auto& [id, notation] : builtInNotations()) {
        if (ImGui::MenuItem(notation.name.c_str(), nullptr, notation == present)) {
            desk.document().notation = notation;
        }
        landmark("Notation: " + id);
    }
    ImGui::Separator();
    if (std::ranges::count(builtInNotations(), present, &BuiltInNotation::notation) == 0) {
        clippedText("✓ " + present.name, px(200));
    }
    if (ImGui::MenuItem("Open a notation file…")) {
        askForNotationFile(desk);
    }
    landmark("Notation: file");
    ImGui::EndMenu();
}

void drawMenuItems(Desk& desk, Menu menu) {
    bool firstGroup = true;
    for (const Command& command : commands()) {
        if (command.menu != menu) {
            continue;
        }
        if (command.startsGroup) {
            if (std::exchange(firstGroup, false) && menu == Menu::File && !systemHabits().isPage) {
                drawRecentFiles(desk);
            }
            ImGui::Separator();
        }
        if (ImGui::MenuItem(command.label, shortcutText(command.shortcuts).c_str(),
                            command.checked && command.checked(desk),
                            !command.enabled || command.enabled(desk))) {
            command.run(desk);
        }
        landmark(fmt::format("{}: {}", choiceOf(menu).label, command.label));
    }
    if (menu == Menu::Camera) {
        drawPresetItems(desk);
    } else if (menu == Menu::View) {
        drawNotationItems(desk);
    }
}

} // namespace

void drawMenuBar(Desk& desk, LessonTab& lessons, const Rect& rect) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                        {px(7), (static_cast<float>(rect.size().y) - ImGui::GetFontSize()) / 2.0F});
    const Tile tile("menu bar", rect, {8, 0}, ImGuiWindowFlags_MenuBar | kNoScrolling);
    const bool shown = ImGui::BeginMenuBar();
    ImGui::PopStyleVar();
    if (!shown) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(12), px(7)});
    for (const auto& menu : choicesOf(Menu{})) {
        if (menu.value == Menu::Help && beginMenu("Lessons")) {
            lessons.drawMenuItems(desk);
            ImGui::EndMenu();
        }
        if (beginMenu(menu.label)) {
            drawMenuItems(desk, menu.value);
            ImGui::EndMenu();
        }
    }
    ImGui::PopStyleVar();
    const float width = segmentsWidth(optionsOf<Layout>());
    if (restOfLine() > width) {
        ImGui::NewLine(); // or the segments after the first would join the line of the menus
        ImGui::SetCursorScreenPos(
            toIm({rect.max.x - width - px(8), rect.centre().y - ImGui::GetFrameHeight() / 2.0}));
        if (Layout layout = desk.document().layout; choiceSegments("layout", layout)) {
            desk.setLayout(layout);
        }
    }
    ImGui::EndMenuBar();
}

} // namespace viewlab
