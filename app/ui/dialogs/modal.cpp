#include "ui/dialogs/modal.h"

#include <imgui_internal.h>

namespace viewlab {

Modal::Modal(const char* id, std::string_view title, const dvec2& size) {
    if (!ImGui::IsPopupOpen(id)) {
        ImGui::OpenPopup(id);
    }
    const dvec2 screen = fromIm(ImGui::GetIO().DisplaySize);
    const dvec2 most = glm::max(screen - 2.0 * px(12), 40.0);
    ImGui::SetNextWindowPos(toIm(glm::floor(screen / 2.0)), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(toIm(glm::min(size * kit().scale, most)));
    ImGui::SetNextWindowSizeConstraints({0.0F, 0.0F}, toIm(most));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(18), px(14)});
    visible_ = ImGui::BeginPopupModal(
        id, nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    GImGui->DimBgRatio = 1.0F; // a fade would need frames that nothing else asks for
    if (visible_) {
        strongText(title);
        ImGui::Dummy({0.0F, px(2)});
    }
}

Modal::~Modal() {
    if (visible_) {
        if (wasPressed(Key::Escape)) {
            ImGui::ClosePopupsExceptModals(); // last, so that `pressed` has seen the list that was open
        }
        ImGui::EndPopup();
    }
}

void Modal::closeAll() {
    if (!GImGui->OpenPopupStack.empty()) {
        ImGui::ClosePopupToLevel(0, true);
    }
}

void Modal::beginButtons(std::initializer_list<const char*> labels) {
    float width = 0.0F;
    for (const char* label : labels) {
        width += buttonWidth(label) + (width > 0.0F ? ImGui::GetStyle().ItemSpacing.x : 0.0F);
    }
    ImGui::Dummy({0.0F, px(2)});
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(restOfLine() - width, 0.0F));
}

bool Modal::pressed(Key key) {
    // The key that opened the dialog must not also answer it.
    return wasPressed(key) && (key == Key::Escape || !ImGui::IsWindowAppearing()) &&
           !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId);
}

} // namespace viewlab
