#include "ui/kit/kit.h"

#include "base/text.h"

#include <algorithm>

namespace viewlab {

Rect Rect::cutTop(double height) {
    const Rect strip{min, {max.x, min.y + std::clamp(std::round(height), 0.0, size().y)}};
    min.y = strip.max.y;
    return strip;
}

Rect Rect::cutBottom(double height) {
    const Rect strip{{min.x, max.y - std::clamp(std::round(height), 0.0, size().y)}, max};
    max.y = strip.min.y;
    return strip;
}

Rect Rect::cutLeft(double width) {
    const Rect strip{min, {min.x + std::clamp(std::round(width), 0.0, size().x), max.y}};
    min.x = strip.max.x;
    return strip;
}

Kit& kit() {
    static Kit shared;
    return shared;
}

std::set<ImWchar> Kit::ownGlyphs() {
    constexpr std::u16string_view kSigns = u"αβγθλμφ–‘’“”•…′⁻ℓ←↑→↓−∞≤≥✓✗\uFFFD";
    return {kSigns.begin(), kSigns.end()};
}

void askForGlyphs(std::string_view text) {
    constexpr std::size_t kMostRareGlyphs = 2000; // the atlas is one texture
    while (!text.empty() && kit().rareGlyphs.size() < kMostRareGlyphs) {
        if (static_cast<unsigned char>(text.front()) < 0x80) {
            text.remove_prefix(1);
        } else if (const char32_t c = takeCodePoint(text);
                   c > kLastUsualGlyph && c <= IM_UNICODE_CODEPOINT_MAX) {
            kit().rareGlyphs.insert(static_cast<ImWchar>(c));
        }
    }
}

void landmark(const std::string& name) {
    if (ImGui::IsItemVisible()) {
        kit().landmarks.emplace(name, lastItemRect());
    }
}

Tile::Tile(const char* id, const Rect& rect, const dvec2& padding, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(toIm(rect.min));
    ImGui::SetNextWindowSize(toIm(glm::max(rect.size(), 1.0)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(padding.x), px(padding.y)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1.0F, 1.0F});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0.0F);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0.0F);
    ImGui::Begin(id, nullptr,
                 flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar(4);
}

} // namespace viewlab
