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
    constexpr std::array<Control, 8> kControls{drawDistanceField,
                                               drawPolarField,
                                               drawAzimuthField,
                                               drawStripButtons,
                                               drawStripBreadth,
                                               drawStripPlane<ClipPlane::Near>,
                                               drawStripPlane<ClipPlane::Far>,
                                               drawLensKind};
    const double width = room.size().x - px(4);
    const std::size_t columns = width >= px(690) ? 4 : 2;
    const std::size_t rows = kControls.size() / columns;
    const double rowHeight = ImGui::GetFrameHeight() + px(4);
    const Rect strip = room.cutBottom(static_cast<double>(rows) * rowHeight + px(6));
    ImGui::GetBackgroundDrawList()->AddRectFilled(toIm(strip.min), toIm(strip.max), packed(colors().panel));

    const double lastWidth = columns == 4 ? px(236) : width / 2.0;
    const double sliderWidth = std::floor((width - lastWidth) / static_cast<double>(columns - 1));
    renameLabels(desk.frame.notation);
    const RowColumns usual = std::exchange(kit().rowColumns, {32.0, 54.0});
    for (std::size_t i = 0; i < kControls.size(); ++i) {
        const dvec2 place(glm::uvec2(i % columns, i / columns));
        const dvec2 corner = strip.min + dvec2(px(2), px(3)) + place * dvec2(sliderWidth, rowHeight);
        const dvec2 size((i + 1) % columns == 0 ? lastWidth : sliderWidth, rowHeight);
        const Tile tile(fmt::format("strip {}", i).c_str(), {corner, corner + size}, {6, 2}, kNoScrolling);
        kControls[i](desk);
        desk.refresh();
    }
    kit().rowColumns = usual;
}

} // namespace viewlab
