#pragma once

#include "camera/presets.h"
#include "ui/desk/desk.h"

namespace viewlab {

enum class PaneKind { Camera, Observer, Compared, Front, Top, Side, Why };

constexpr auto choicesOf(PaneKind /*tag*/) {
    using C = Choice<PaneKind>;
    return std::array{
        C{PaneKind::Camera, "camera", "Camera view", "What the camera sees."},
        C{PaneKind::Observer, "observer", "Observer", "The scene and the camera from outside."},
        C{PaneKind::Compared, "compared", "Right-hand lens", "The right half of Compare."},
        C{PaneKind::Front, "front", "Front", "The scene and the camera, square on from the front."},
        C{PaneKind::Top, "top", "Top", "The scene and the camera from above."},
        C{PaneKind::Side, "side", "Side", "The scene and the camera, square on from the right."},
        C{PaneKind::Why, "why", "Why figure", "The present step of the Why tab's figure."}};
}

/// Whether it looks through the studied camera.
inline bool isCameraPane(PaneKind kind) {
    return kind == PaneKind::Camera || kind == PaneKind::Compared;
}

/// The frame behind a camera pane with this much room.
Frame paneFrame(const Desk& desk, PaneKind kind, PixelSize room);

/// The camera of the front, top or side pane.
Camera panePlanCamera(const Desk& desk, PaneKind kind, PixelSize size);

/// What any pane but Why shows. A camera whose picture has a fixed size is fitted into `look.size`.
Figure paneFigure(const Desk& desk, PaneKind kind, Look look);

} // namespace viewlab
