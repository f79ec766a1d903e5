#include "ui/control_strip.h"

#include "ui/desk/edit.h"
#include "ui/kit/widgets.h"
#include "ui/panels/lens_fields.h"
#include "ui/panels/panels.h"

#include <fmt/format.h>

namespace viewlab {

namespace {

void drawStripBreadth(Desk& desk) {
    drawBreadthField(desk, WhichLens::Own, desk.pipeline());
}

template <ClipPlane kPlane>
void drawStripPlane(Desk& desk) {
    if (hasPlanes(desk.pipeline().camera.lens.kind)) {
        drawPlaneField(desk, WhichLens::Own, desk.pipeline(), kPlane);
    }
}

void drawStripButtons(Desk& desk) {
    const float gap = px(4);
    if (Layout layout = desk.document().layout; choiceDropDown(
            "Layout", layout, restOfLine() - buttonWidth("Tabs") - buttonWidth("Leave") - 2.0F * gap)) {
        desk.setLayout(layout);
    }
    ImGui::SameLine(0.0F, gap);
    if (button("Tabs", "Opens or folds away the matrices and the other tabs.")) {
        const bool open = !desk.showsTabs();
        desk.figureAlone = !open;
        desk.tabsOpen = open || desk.showsWhy();
    }
    ImGui::SameLine(0.0F, gap);
    if (button("Leave", "Ends presentation mode, as Esc does.")) {
        desk.setPresenting(false);
    }
}

} // namespace

void drawControlStrip(Desk& desk, Rect& room) {
    using Control = void (*)(Desk&);
    constexpr std::array<Control, 6> kSliders{drawDistanceField,
                                              drawPolarField,
                                              drawAzimuthField,
                                              drawStripBreadth,
                                              drawStripPlane<ClipPlane::Near>,
                                              drawStripPlane<ClipPlane::Far>};
    constexpr std::array<Control, 2> kButtons{drawStripButtons, drawLensKind};
    // On a phone the buttons lie below the sliders.
    const bool wide = room.size().x >= px(690);
    const double rowHeight = ImGui::GetFrameHeight() + px(4);
    Rect buttons = room.cutBottom((wide ? 2.0 : 5.0) * rowHeight + px(6));
    ImGui::GetBackgroundDrawList()->AddRectFilled(toIm(buttons.min), toIm(buttons.max),
                                                  packed(colors().panel));
    buttons.cutTop(px(3));
    const Rect sliders = wide ? buttons.cutLeft(buttons.size().x - px(238)) : buttons.cutTop(3.0 * rowHeight);

    const auto drawGrid = [&](const char* name, std::span<const Control> controls, const Rect& area,
                              std::size_t columns) {
        const dvec2 size(std::floor(area.size().x / static_cast<double>(columns)), rowHeight);
        for (std::size_t i = 0; i < controls.size(); ++i) {
            const dvec2 corner = area.min + size * dvec2(glm::uvec2(i % columns, i / columns));
            const Tile tile(fmt::format("strip {} {}", name, i).c_str(), {corner, corner + size}, {7, 2},
                            kNoScrolling);
            controls[i](desk);
            desk.refresh();
        }
    };
    renameLabels(desk.frame.notation);
    const RowColumns usual = std::exchange(kit().rowColumns, {32.0, 54.0});
    drawGrid("slider", kSliders, sliders, wide ? 3 : 2);
    drawGrid("buttons", kButtons, buttons, 1);
    kit().rowColumns = usual;
}

} // namespace viewlab
