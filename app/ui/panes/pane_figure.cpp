#include "ui/panes/pane_figure.h"

#include "scene/comparison.h"
#include "views/camera_shot.h"
#include "views/observer_shot.h"

namespace viewlab {

Frame paneFrame(const Desk& desk, PaneKind kind, PixelSize room) {
    if (kind == PaneKind::Camera && desk.showsWhy()) {
        return desk.whyFrame();
    }
    const Document& document = desk.frame.document;
    return makeFrame(kind == PaneKind::Compared ? comparedDocument(document, room) : document, room);
}

Camera panePlanCamera(const Desk& desk, PaneKind kind, PixelSize size) {
    const StandardView view = kind == PaneKind::Front ? StandardView::Front
                              : kind == PaneKind::Top ? StandardView::Top
                                                      : StandardView::Right;
    return planCamera(view, desk.frame.document.camera.placement.upAxis,
                      planPart(desk.framing, desk.planFocus), size);
}

Figure paneFigure(const Desk& desk, PaneKind kind, Look look) {
    if (isCameraPane(kind)) {
        const Frame frame = paneFrame(desk, kind, look.size);
        look.size = fitPicture(frame.pipeline.picture, look.size);
        look.lettersTraced = desk.showsWhy();
        return {cameraShot(frame, look)};
    }
    if (kind == PaneKind::Observer) {
        const Placement& placement = (desk.nudged ? *desk.nudged : desk.document()).camera.placement;
        look.orbitMarks = desk.orbitMatters || (placement != desk.document().camera.placement &&
                                                std::holds_alternative<Spherical>(placement.form));
        return observerFigure(desk.frame, desk.framing, look);
    }
    return {planShot(desk.frame, panePlanCamera(desk, kind, look.size), look)};
}

} // namespace viewlab
