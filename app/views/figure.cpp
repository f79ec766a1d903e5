#include "views/figure.h"

#include "views/camera_shot.h"
#include "views/observer_shot.h"

namespace viewlab {

double markScaleFor(PixelSize size) {
    const dvec2 ratios = size.vec() / kDefaultPictureSize.vec();
    return std::max(1.0, std::sqrt(ratios.x * ratios.y));
}

Shot insetShot(const Frame& frame, Theme theme) {
    constexpr PixelSize kRoom{384, 384};
    Frame plain{frame.document, frame.places, frame.worldBounds, frame.pipeline};
    Display& display = plain.document.display;
    display.grid = display.axes = display.vanishingPoints = false;
    display.depthPicture = DepthPicture::Off;
    return cameraShot(plain, {.size = fitPicture(frame.pipeline.picture, kRoom),
                              .scale = 2.0,
                              .theme = theme,
                              .background = faded(paletteOf(theme).backdrop, 0.55)});
}

Figure observerFigure(const Frame& frame, const Framing& framing, const Look& look) {
    Figure figure{observerShot(frame, framing, look)};
    if (figure.shot.inset) {
        figure.inset = insetShot(frame, look.theme);
    }
    return figure;
}

} // namespace viewlab
