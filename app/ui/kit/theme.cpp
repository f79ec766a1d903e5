#include "ui/kit/theme.h"

#include "ui/kit/kit.h"

#include <utility>

namespace viewlab {
namespace {

/// Pairs of first and last code points, ending in 0. The atlas keeps the pointer.
const ImWchar* glyphRanges() {
    static std::vector<ImWchar> ranges;
    ranges = {0x20, kLastUsualGlyph};
    for (const ImWchar glyph : kit().rareGlyphs) {
        ranges.insert(ranges.end(), {glyph, glyph});
    }
    ranges.push_back(0);
    return ranges.data();
}

ImFont* addFont(Typeface typeface, double heightPixels, const ImWchar* ranges, bool intoPrevious) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.MergeMode = intoPrevious;
    config.OversampleH = 2;
    config.PixelSnapH = false;
    config.RasterizerMultiply = 1.15F;
    const std::string_view bytes = fontBytes(typeface);
    return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(
        const_cast<char*>(bytes.data()), static_cast<int>(bytes.size()), px(heightPixels), &config, ranges);
}

/// Gives all digits one width, so that a number does not wobble as it changes.
void alignDigits(ImFont& font) {
    const float width = font.FindGlyph('0')->AdvanceX;
    for (ImFontGlyph& glyph : font.Glyphs) {
        if (glyph.Codepoint >= '1' && glyph.Codepoint <= '9') {
            const float shift = (width - std::exchange(glyph.AdvanceX, width)) / 2.0F;
            glyph.X0 += shift;
            glyph.X1 += shift;
        }
    }
    font.BuildLookupTable();
}

void loadFonts() {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    const ImWchar* ranges = glyphRanges();
    for (const Typeface typeface : {Typeface::Text, Typeface::Strong, Typeface::Code}) {
        kit().fonts[static_cast<std::size_t>(typeface)] = addFont(typeface, 16.0, ranges, false);
        if (typeface == Typeface::Code) {
            addFont(Typeface::Text, 15.0, ranges, true);
        }
        addFont(Typeface::Signs, 15.0, ranges, true);
    }
    kit().glyphsInAtlas = kit().rareGlyphs.size();
    atlas.Build();
    alignDigits(*kit().fonts[0]);
}

void setSizes(ImGuiStyle& style) {
    style.WindowPadding = {px(12), px(10)};
    style.FramePadding = {px(7), px(3)};
    style.ItemSpacing = {px(6), px(5)};
    style.ItemInnerSpacing = {px(6), px(4)};
    style.CellPadding = {px(6), px(2)};
    style.IndentSpacing = px(12);
    style.ScrollbarSize = px(10);
    style.GrabMinSize = px(16);
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = style.ChildRounding = px(4);
    style.WindowRounding = style.PopupRounding = px(6);
    style.WindowBorderSize = style.PopupBorderSize = 1.0F;
    style.DisplaySafeAreaPadding = {0.0F, 0.0F};
    style.DisabledAlpha = 0.45F;
}

void setColors(ImGuiStyle& style, const Palette& p) {
    const auto set = [&](const Color& color, std::initializer_list<ImGuiCol> slots) {
        for (const ImGuiCol slot : slots) {
            style.Colors[slot] = imColor(color);
        }
    };
    set(p.ink, {ImGuiCol_Text});
    set(p.faintInk, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    set(p.panel, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg, ImGuiCol_TableHeaderBg});
    set(glm::mix(p.panel, p.control, 0.3F), {ImGuiCol_PopupBg});
    set(Color(0.0F), {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow, ImGuiCol_TableRowBg});
    set(faded(p.control, 0.4), {ImGuiCol_TableRowBgAlt});
    set(p.control, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    set(glm::mix(p.control, p.ink, 0.1F),
        {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered});
    set(glm::mix(p.control, p.ink, 0.16F),
        {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_ScrollbarGrab});
    set(glm::mix(p.control, p.ink, 0.3F), {ImGuiCol_ScrollbarGrabHovered});
    set(p.border,
        {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TableBorderStrong, ImGuiCol_TableBorderLight});
    set(p.accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram,
                   ImGuiCol_SeparatorHovered, ImGuiCol_SeparatorActive, ImGuiCol_NavHighlight});
    set(faded(p.accent, 0.22), {ImGuiCol_Header});
    set(faded(p.accent, 0.35), {ImGuiCol_TextSelectedBg});
    set({0.0F, 0.0F, 0.0F, 0.5F}, {ImGuiCol_ModalWindowDimBg});
}

} // namespace

bool applyTheme(Theme theme, double scale) {
    kit().theme = theme;
    const bool rescaled =
        std::exchange(kit().scale, scale) != scale || !ImGui::GetIO().Fonts->IsBuilt() || kit().lacksGlyphs();
    if (rescaled) {
        loadFonts();
    }
    setSizes(ImGui::GetStyle());
    setColors(ImGui::GetStyle(), colors());
    return rescaled;
}

} // namespace viewlab
