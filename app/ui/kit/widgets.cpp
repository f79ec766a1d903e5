#include "ui/kit/widgets.h"

#include "ui/kit/typeset.h"

#include <imgui_stdlib.h>

#include <algorithm>

namespace viewlab {
namespace {

void describe(const char* label, std::string_view explanation) {
    landmark(label);
    tip(explanation);
}

void paintChevron(const dvec2& centre, bool down, const Color& color) {
    const double r = 3.6 * kit().scale;
    const std::array<dvec2, 3> shape{{{-r, -r / 2}, {0.0, r / 2}, {r, -r / 2}}};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const dvec2& point : shape) {
        list.PathLineTo(toIm(centre + (down ? point : dvec2(point.y, point.x))));
    }
    list.PathStroke(packed(color), 0, static_cast<float>(1.5 * kit().scale));
}

/// A line that opens and closes on a click. The caller paints it.
bool toggleLine(const char* label, bool openAtFirst, float height, float width) {
    bool& open = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID(label), openAtFirst);
    open ^= ImGui::InvisibleButton(label, {std::max(width, 1.0F), height});
    return open;
}

float segmentWidth(const Option& option) {
    return static_cast<float>(textSize(option.label).x) + px(18);
}

} // namespace

bool button(const char* label, std::string_view explanation, float width) {
    const bool pressed = ImGui::Button(label, {width, 0.0F});
    describe(label, explanation);
    return pressed;
}

bool primaryButton(const char* label, std::string_view explanation, float width) {
    const Palette& p = colors();
    ImGui::PushStyleColor(ImGuiCol_Button, imColor(p.accent));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, imColor(glm::mix(p.accent, p.ink, 0.2F)));
    ImGui::PushStyleColor(ImGuiCol_ButtonActive, imColor(glm::mix(p.accent, p.ink, 0.35F)));
    ImGui::PushStyleColor(ImGuiCol_Text, imColor(p.backdrop));
    const bool pressed = ImGui::Button(label, {width, 0.0F});
    ImGui::PopStyleColor(4);
    describe(label, explanation);
    return pressed;
}

bool checkbox(const char* label, bool& value, std::string_view explanation) {
    const bool changed = ImGui::InvisibleButton(
        label, {px(26) + static_cast<float>(textSize(label).x), ImGui::GetFrameHeight()});
    value ^= changed;
    const Rect rect = lastItemRect();
    const dvec2 corner(rect.min.x, std::floor(rect.centre().y - px(8)));
    const double side = px(16);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Color off = glm::mix(colors().control, colors().ink, ImGui::IsItemHovered() ? 0.2F : 0.08F);
    list.AddRectFilled(toIm(corner), toIm(corner + side), packed(value ? colors().accent : off), px(4));
    if (value) {
        for (const dvec2& point : {dvec2(0.22, 0.5), dvec2(0.42, 0.7), dvec2(0.78, 0.3)}) {
            list.PathLineTo(toIm(corner + side * point));
        }
        list.PathStroke(packed(colors().backdrop), 0, px(2));
    }
    paintText({rect.min.x + px(22), rect.min.y + ImGui::GetStyle().FramePadding.y}, label, colors().ink);
    describe(label, explanation);
    return changed;
}

void copyButton(const char* label, std::string_view explanation, const std::string& content) {
    ImGui::PushID(label);
    bool& copied = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("copied"), false);
    const bool pressed = ImGui::Button(copied ? "Copied###copy" : (std::string(label) + "###copy").c_str(),
                                       {std::max(buttonWidth(label), buttonWidth("Copied")), 0.0F});
    copied = pressed || (copied && ImGui::IsItemHovered());
    ImGui::PopID();
    describe(label, explanation);
    if (pressed) {
        ImGui::SetClipboardText(content.c_str());
    }
}

float buttonWidth(std::string_view label) {
    return static_cast<float>(textSize(label).x) + 2.0F * ImGui::GetStyle().FramePadding.x;
}

bool listRow(int id, std::string_view words, bool selected, float width) {
    width = std::max(width > 0.0F ? width : restOfLine(), 1.0F);
    ImGui::PushID(id);
    const bool pressed = ImGui::InvisibleButton("row", {width, ImGui::GetFrameHeight()});
    ImGui::PopID();
    const Rect rect = lastItemRect();
    if (selected || ImGui::IsItemHovered()) {
        ImGui::GetWindowDrawList()->AddRectFilled(
            toIm(rect.min), toIm(rect.max),
            ImGui::GetColorU32(selected ? ImGuiCol_Header : ImGuiCol_HeaderHovered), px(4));
    }
    const dvec2 padding = fromIm(ImGui::GetStyle().FramePadding);
    const std::string shown = elided(words, width - 2.0 * padding.x);
    paintText(rect.min + padding, shown, colors().ink);
    landmark(std::string(words));
    tip(shown != words ? words : "");
    return pressed;
}

bool textField(const char* id, std::string& value, float width, const char* placeholder) {
    ImGui::SetNextItemWidth(width);
    ImGui::PushID(id);
    const bool changed = ImGui::InputTextWithHint("##text", placeholder, &value);
    ImGui::PopID();
    askForGlyphs(value);
    landmark(id);
    return changed;
}

bool section(const char* label, bool openAtFirst) {
    if (ImGui::GetCursorPosY() > ImGui::GetCursorStartPos().y + ImGui::GetScrollY()) {
        ImGui::Separator();
    }
    const bool open = toggleLine(label, openAtFirst, px(20), restOfLine());
    const Rect rect = lastItemRect();
    const InTypeface strong(Typeface::Strong);
    paintText({rect.min.x, rect.min.y + px(2)}, label, colors().ink);
    paintChevron({rect.max.x - px(7), rect.centre().y}, open,
                 ImGui::IsItemHovered() ? colors().ink : colors().faintInk);
    landmark(label);
    return open;
}

bool fold(const char* label, std::string_view explanation, float width) {
    const bool open = toggleLine(label, false, px(18), width > 0.0F ? width : restOfLine());
    const Rect rect = lastItemRect();
    const Color color = ImGui::IsItemHovered() ? colors().ink : colors().faintInk;
    paintChevron({rect.min.x + px(4), rect.centre().y}, open, color);
    paintText({rect.min.x + px(15), rect.min.y + px(1)}, label, color);
    describe(label, explanation);
    return open;
}

void rowLabel(std::string_view label, std::string_view explanation) {
    const float start = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    if (const auto renamed = kit().renamedLabels.find(label); renamed != kit().renamedLabels.end()) {
        subscriptedText(renamed->second);
    } else {
        text(label);
    }
    tip(explanation);
    ImGui::SameLine();
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), start + px(kit().rowColumns.label)));
}

float restOfLine() {
    return ImGui::GetContentRegionAvail().x;
}

bool alignRight(float width) {
    ImGui::SameLine();
    const float spare = restOfLine() - width;
    if (spare < 0.0F) {
        ImGui::NewLine();
        return false;
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + spare);
    return true;
}

float segmentsWidth(std::span<const Option> options) {
    float width = 0.0F;
    for (const Option& option : options) {
        width += segmentWidth(option);
    }
    return width;
}

std::optional<std::size_t> segments(const char* id, std::span<const Option> options,
                                    std::optional<std::size_t> chosen, float width) {
    const float natural = segmentsWidth(options);
    const float extra = width > 0.0F ? (width - natural) / static_cast<float>(options.size()) : 0.0F;
    const dvec2 start = fromIm(ImGui::GetCursorScreenPos());
    const dvec2 size(width > 0.0F ? width : natural, ImGui::GetFrameHeight());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toIm(start), toIm(start + size), packed(colors().control), px(4));
    std::optional<std::size_t> pressed;
    ImGui::PushID(id);
    ImGui::BeginGroup();
    for (std::size_t i = 0; i < options.size(); ++i) {
        if (i > 0) {
            ImGui::SameLine(0.0F, 0.0F);
        }
        if (ImGui::InvisibleButton(options[i].label,
                                   toIm({std::max(segmentWidth(options[i]) + extra, 1.0F), size.y}))) {
            pressed = i;
        }
        const Rect rect = lastItemRect();
        if (chosen == i || ImGui::IsItemHovered()) {
            list.AddRectFilled(
                toIm(rect.min), toIm(rect.max),
                chosen == i ? packed(colors().accent) : ImGui::GetColorU32(ImGuiCol_ButtonHovered), px(4));
        }
        const InTypeface face(chosen == i ? Typeface::Strong : Typeface::Text);
        paintText(rect.centre() - textSize(options[i].label) / 2.0, options[i].label,
                  chosen == i ? colors().backdrop : colors().ink);
        describe(options[i].label, options[i].tip);
    }
    ImGui::EndGroup();
    ImGui::PopID();
    return pressed;
}

std::optional<std::size_t> dropDown(const char* id, const char* preview, std::span<const Option> options,
                                    std::optional<std::size_t> chosen, float width) {
    width = std::max(width, px(24));
    ImGui::PushID(id);
    if (ImGui::Button("##closed", {width, 0.0F})) {
        ImGui::OpenPopup("list");
    }
    const Rect rect = lastItemRect();
    paintText(rect.min + fromIm(ImGui::GetStyle().FramePadding), elided(preview, width - px(26)),
              colors().ink);
    paintChevron({rect.max.x - px(12), rect.centre().y}, true, colors().faintInk);
    describe(id, chosen ? options[*chosen].tip : "");

    std::optional<std::size_t> picked;
    float listWidth = width - px(8);
    for (const Option& option : options) {
        listWidth = std::max(listWidth, segmentWidth(option));
    }
    const dvec2 screen = fromIm(ImGui::GetIO().DisplaySize);
    const dvec2 size = glm::min(
        dvec2(listWidth, ImGui::GetFrameHeight() * static_cast<float>(options.size())) + 2.0 * px(4), screen);
    ImGui::SetNextWindowPos(toIm(glm::min(dvec2(rect.min.x, rect.max.y + px(2)), screen - size)));
    ImGui::SetNextWindowSize(toIm(size));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(4), px(4)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    if (ImGui::BeginPopup("list")) {
        for (std::size_t i = 0; i < options.size(); ++i) {
            if (listRow(static_cast<int>(i), options[i].label, chosen == i)) {
                picked = i;
                ImGui::CloseCurrentPopup();
            }
            landmark(std::string(id) + ": " + options[i].label);
            tip(options[i].tip);
        }
        ImGui::EndPopup();
    }
    ImGui::PopStyleVar(2);
    ImGui::PopID();
    return picked;
}

} // namespace viewlab
