#include "ui/tiling.h"

#include "ui/slide_bar.h"
#include "ui/tabs/tabs.h"

#include <algorithm>

namespace viewlab {
namespace {

enum class Slides { Across, UpDown };

/// Returns the pointer's coordinate along the divider's travel while it is dragged.
std::optional<double> divider(const char* name, const Rect& rect, Slides slides) {
    if (rect.pixels().empty()) {
        return std::nullopt;
    }
    const Tile window(name, rect, {0, 0}, kNoScrolling);
    ImGui::InvisibleButton("grip", toIm(rect.size()));
    landmark(name);
    const bool hot = ImGui::IsItemHovered() || ImGui::IsItemActive();
    const int axis = slides == Slides::Across ? 0 : 1;
    Rect line = rect;
    line.min[axis] = line.max[axis] - (hot ? rect.size()[axis] : px(1));
    ImGui::GetWindowDrawList()->AddRectFilled(toIm(line.min), toIm(line.max),
                                              packed(hot ? colors().accent : colors().border));
    if (hot) {
        ImGui::SetMouseCursor(slides == Slides::Across ? ImGuiMouseCursor_ResizeEW
                                                       : ImGuiMouseCursor_ResizeNS);
    }
    return ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1.0F)
               ? std::optional(fromIm(ImGui::GetMousePos())[axis] - rect.size()[axis] / 2.0)
               : std::nullopt;
}

/// Cuts the first part off `room`, with a divider that changes its share.
Rect splitOff(const char* name, Rect& room, double& share, Slides slides) {
    const int axis = slides == Slides::Across ? 0 : 1;
    const auto cut = slides == Slides::Across ? &Rect::cutLeft : &Rect::cutTop;
    const double start = room.min[axis];
    const double length = std::max(room.size()[axis] - px(4), 1.0);
    const Rect first = (room.*cut)(share * length);
    if (const auto pointer = divider(name, (room.*cut)(px(4)), slides)) {
        share = std::clamp((*pointer - start) / length, kSplitRange.least, kSplitRange.most);
    }
    return first;
}

std::vector<std::pair<PaneKind, Rect>> tilePanes(Layout layout, Rect room, Settings& settings, bool stacked) {
    if (layout == Layout::Single) {
        return {{PaneKind::Camera, room}};
    }
    if (layout == Layout::Pipeline) {
        const Rect first = stacked ? splitOff("Row divider", room, settings.splitDown, Slides::UpDown)
                                   : splitOff("Pane divider", room, settings.splitAcross, Slides::Across);
        return {{PaneKind::Camera, first}, {PaneKind::Observer, room}};
    }
    if (layout == Layout::Compare) {
        // Always in equal halves: pictures of different sizes would not compare.
        const int axis = stacked ? 1 : 0;
        const auto cut = stacked ? &Rect::cutTop : &Rect::cutLeft;
        const double half = std::floor((room.size()[axis] - px(4)) / 2.0);
        const Rect first = (room.*cut)(half);
        (room.*cut)(room.size()[axis] - half);
        return {{PaneKind::Camera, first}, {PaneKind::Compared, room}};
    }
    Rect upper = splitOff("Row divider", room, settings.splitDown, Slides::UpDown);
    const Rect upperLeft = splitOff("Pane divider", upper, settings.splitAcross, Slides::Across);
    const Rect lowerLeft = splitOff("Lower pane divider", room, settings.splitAcross, Slides::Across);
    return {{PaneKind::Camera, upper},
            {PaneKind::Top, upperLeft},
            {PaneKind::Front, lowerLeft},
            {PaneKind::Side, room}};
}

Rect cutTabs(Desk& desk, Rect& room, bool narrow) {
    Settings& settings = desk.bench.settings;
    const double scale = kit().scale;
    const double bottom = room.max.y;
    // In a lecture and beside a derivation, the pictures come first.
    const double most = narrow ? 0.3 * room.size().y
                        : desk.presenting() || desk.showsWhy()
                            ? 0.42 * room.size().y
                            : std::max(room.size().y - px(180), 0.5 * room.size().y);
    const Rect tabs =
        room.cutBottom(desk.tabsOpen ? std::min(settings.tabsHeight * scale, most) : Tabs::stripHeight());
    if (const auto pointer = divider("Tabs divider", room.cutBottom(px(4)), Slides::UpDown)) {
        const double height = (bottom - *pointer) / scale - 4.0;
        desk.tabsOpen = height > 60.0;
        settings.tabsHeight = desk.tabsOpen ? std::min(height, kPanelSizeRange.most) : Settings{}.tabsHeight;
    }
    return tabs;
}

} // namespace

Tiling tile(Desk& desk, Rect room) {
    Settings& settings = desk.bench.settings;
    const double scale = kit().scale;
    // On a tablet that is held so, two panes lie one above the other.
    const dvec2 window = fromIm(ImGui::GetIO().DisplaySize);
    const bool upright = window.y > window.x;
    // On a phone there is no room beside the panel, so it lies below the pictures.
    const bool narrow = upright && window.x < px(560);
    Tiling tiling;
    if (!desk.presenting() && !narrow) {
        tiling.side = room.cutLeft(std::min(settings.sideWidth * scale, 0.6 * room.size().x));
        if (const auto pointer = divider("Side divider", room.cutLeft(px(4)), Slides::Across)) {
            settings.sideWidth = std::clamp(*pointer / scale, 220.0, 600.0);
        }
    }
    if ((!desk.embedded || desk.showsLesson() || desk.showsWhy()) &&
        (!desk.presenting() || desk.showsTabs())) {
        tiling.tabs = cutTabs(desk, room, narrow);
    }
    if (!desk.presenting() && narrow) {
        tiling.side = room.cutBottom(0.36 * room.size().y);
    }
    tiling.slideBar = room.cutBottom(std::min(slideBarHeight(desk, room.size().x), 0.4 * room.size().y));
    const bool stacked = narrow ? room.size().y > room.size().x : upright;
    if (desk.showsWhy()) {
        if (!narrow) {
            const Slides slides = stacked ? Slides::UpDown : Slides::Across;
            tiling.panes.emplace_back(PaneKind::Camera, splitOff("Why divider", room, desk.whySplit, slides));
        }
        tiling.panes.emplace_back(PaneKind::Why, room);
        return tiling;
    }
    tiling.panes = tilePanes(desk.document().layout, room, settings, stacked);
    return tiling;
}

} // namespace viewlab
