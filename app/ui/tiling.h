#pragma once

#include "ui/kit/kit.h"
#include "ui/panes/pane_figure.h"

namespace viewlab {

/// Where each part of the window lies.
struct Tiling {
    Rect side;
    Rect tabs;
    Rect slideBar;
    std::vector<std::pair<PaneKind, Rect>> panes;
};

/// Shares out the room between the bars, and lets the dividers be dragged.
Tiling tile(Desk& desk, Rect room);

} // namespace viewlab
