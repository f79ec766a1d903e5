#include "views/depth_picture.h"

#include "base/text.h"
#include "views/lettering.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab {
namespace {

struct GreyScale {
    std::string title;
    std::string black;
    std::string white;
};

/// A bar from black to white in the lower right corner. A picture too small to hold it gets none.
void paintGreyScale(Shot& shot, const GreyScale& scale) {
    Diagram& diagram = shot.diagram;
    const double em = diagram.labelEmPixels;
    const dvec2 picture = shot.look.size.vec();
    const double length = std::max(12.0 * em, measureText(scale.title, em).x);
    if (picture.x < length + 3.0 * em || picture.y < 10.0 * em) {
        return;
    }
    const dvec3 white(picture - dvec2(1.5, 2.4) * em, 0.0);
    const dvec3 black = white - dvec3(length, 0.0, 0.0);
    const Color ink = shot.palette().ink;
    const Color rim = shot.palette().faintInk;
    diagram.segments.push_back({black, white, rim, rim, 0.8 * em, 0.0, Behind::Shown});
    diagram.segments.push_back({black, white, rgb(0x000000), rgb(0xffffff), 0.64 * em, 0.0, Behind::Shown});
    const auto label = [&](const std::string& text, const dvec3& end, double inwards, double down) {
        return Label{text, dvec2(end) + dvec2(inwards * measureText(text, em).x / 2.0, down * em), {}, ink};
    };
    // Earlier labels get their place first.
    diagram.labels.insert(diagram.labels.begin(),
                          {label(scale.title, black, 1.0, -1.25), label(scale.black, black, 1.0, 1.25),
                           label(scale.white, white, -1.0, 1.25)});
}

/// Enough digits to tell two close numbers apart.
int digitsBetween(double a, double b) {
    const double closeness = std::max(std::abs(a), std::abs(b)) / std::abs(a - b);
    return std::isfinite(closeness) ? std::clamp(2 + static_cast<int>(std::log10(closeness)), 3, 9) : 3;
}

} // namespace

DistanceSpan sceneDistances(const Frame& frame) {
    DistanceSpan span;
    for (std::size_t i = 0; i < frame.places.size(); ++i) {
        if (const Box bounds = frame.document.objects[i].bounds(); frame.places[i].shown && !bounds.empty()) {
            span.add(distancesInView(frame.pipeline, bounds, frame.places[i].worldFromObject));
        }
    }
    return span;
}

void showDepthPicture(Shot& shot, const Frame& frame) {
    const DepthPicture kind = frame.document.display.depthPicture;
    if (kind == DepthPicture::Off) {
        return;
    }
    const DepthCurve curve = depthCurve(frame.pipeline);
    const DistanceSpan shown = sceneDistances(frame).within(keptDistances(frame.pipeline));
    if (kind == DepthPicture::Raw || curve.flat() || shown.empty()) {
        shot.depthShade = DepthShade{};
        GreyScale scale{"Stored depth", "0", "1"};
        if (!shown.empty() && shot.look.size.width > 36.0 * shot.diagram.labelEmPixels) {
            const dvec2 ends(curve.storedAt(shown.nearest), curve.storedAt(shown.furthest));
            const int digits = digitsBetween(ends.x, ends.y);
            scale.title +=
                fmt::format(" (scene: {} to {})", formatNumber(ends.x, digits), formatNumber(ends.y, digits));
        }
        paintGreyScale(shot, scale);
        return;
    }
    // The greys span the scene and not the planes, which are often so far apart that all would be black.
    const double least = 1e-3 * std::max(std::abs(shown.furthest), 1e-9);
    const double width = std::max(shown.furthest - shown.nearest, least);
    const double first = (shown.nearest + shown.furthest - width) / 2.0;
    // grey = (distance − first) / width, with the distance as in DepthCurve::distanceAt.
    shot.depthShade = DepthShade{{-curve.wOffset - first * curve.wRise, curve.offset + first * curve.rise,
                                  width * curve.wRise, -width * curve.rise}};
    const int digits = digitsBetween(first, first + width);
    paintGreyScale(
        shot, {"Distance from the eye", formatNumber(first, digits), formatNumber(first + width, digits)});
}

} // namespace viewlab
