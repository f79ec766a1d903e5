#include "camera/captions.h"
#include "ui/desk/edit.h"
#include "ui/kit/widgets.h"
#include "ui/panels/panels.h"

namespace viewlab {
namespace {

void drawPictureAndViewport(Desk& desk) {
    using namespace quantity;
    const Pipeline& p = desk.pipeline();
    Camera& camera = desk.document().camera;
    editPair(desk, "Picture", {kPictureSide, kPictureSide}, p.picture.vec(), 1.0,
             [](Document& document, const dvec2& v) {
                 const glm::ivec2 size(glm::max(glm::round(v), 1.0));
                 document.camera.picture = PixelSize{size.x, size.y};
             });
    if (bool follows = !camera.picture;
        checkbox("Picture follows the pane", follows,
                 "Turn it off to keep one size in pixels, scaled to fit the pane.")) {
        camera.picture = follows ? std::nullopt : std::optional(p.picture);
    }
    const Viewport v = p.viewport;
    // A rectangle in pixels keeps its meaning only in a picture of fixed size.
    const auto setViewport = [&](Document& document, const Viewport& viewport) {
        document.camera.picture = p.picture;
        document.camera.viewport = viewport;
    };
    editPair(desk, kViewportCorner.label, {kViewportCorner, kViewportCorner}, {v.x, v.y}, 1.0,
             [&](Document& document, const dvec2& c) {
                 setViewport(document, {c.x, c.y, v.width, v.height});
             });
    editPair(desk, kViewportSide.label, {kViewportSide, kViewportSide}, v.size(), 1.0,
             [&](Document& document, const dvec2& s) {
                 setViewport(document, {v.x, v.y, s.x, s.y});
             });
    if (bool fills = !camera.viewport;
        checkbox("Viewport fills the picture", fills,
                 "The viewport is the rectangle that NDC is stretched over.")) {
        camera.viewport = fills ? std::nullopt : std::optional(v);
    }
    editPair(desk, kDepthRange.label, {kDepthRange, kDepthRange},
             {camera.depthRange.low, camera.depthRange.high}, 0.005,
             [](Document& document, const dvec2& range) {
                 document.camera.depthRange = {range.x, range.y};
             });
}

void drawConvention(Desk& desk) {
    Camera& camera = desk.document().camera;
    rowLabel("API", "The convention that PM is built for: where y and z of clip space point.");
    choiceDropDown("API", camera.convention.api);
    rowLabel("Run on", "Feeds that PM to another API, to show what code ported without care does.");
    optionalDropDown("Run on", {"The same API", "The matrix runs on the API it was built for."},
                     camera.runsOn);
    checkbox("Reversed Z", camera.convention.reversedZ, reversedZTip(camera.lens.kind));
    ImGui::SameLine();
    ImGui::BeginDisabled(!isPerspective(camera.lens.kind));
    if (bool infinite = std::isinf(camera.lens.zFar);
        checkbox("Infinite far", infinite, "No far plane: the limit of a perspective matrix as far grows.")) {
        camera.lens.zFar = infinite ? kInfinity : 2.0 * std::abs(camera.lens.zNear);
        if (!infinite) {
            widenPlanes(camera, desk.frame.worldBounds);
        }
    }
    ImGui::EndDisabled();
}

} // namespace

void drawViewportPanel(Desk& desk) {
    if (section("Viewport", false)) {
        drawPictureAndViewport(desk);
    }
    if (section("Convention", false)) {
        drawConvention(desk);
    }
}

} // namespace viewlab
