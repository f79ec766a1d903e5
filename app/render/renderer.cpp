#include "render/renderer.h"

#include "render/gl_state.h"
#include "render/surface_pass.h"
#include "scene/mesh_aids.h"

namespace viewlab {
namespace {

void clearTarget(const Shot& shot) {
    const Color& color = shot.background;
    applyState({.writeDepth = true, .annotation = true}, shot);
    glClearColor(color.r * color.a, color.g * color.a, color.b * color.a, color.a);
    glClearDepth(shot.depth.reversed ? 0.0 : 1.0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

} // namespace

void Renderer::draw(const Shot& shot, const Target& target, const Target* insetPicture) {
    Slice whole;
    draw(shot, target, insetPicture, whole);
}

void Renderer::draw(const Shot& shot, const Target& target, const Target* insetPicture, Slice& slice) {
    meshes_.sweep();
    target.bindForDrawing();
    if (slice.takeStep()) {
        clearTarget(shot);
    }
    SurfacePass surfaces(programs_, meshes_, shot, slice);
    // With no depth to test against, drawing first is what keeps the grid behind the objects.
    if (!shot.display.depthTest && slice.takeStep()) {
        diagram_.drawInScene(programs_, shot);
    }
    surfaces.drawOpaqueFaces(sieves && isLlvmpipe() && slice.isWhole() && target.format().samples == 1);
    if (shot.display.depthTest && slice.takeStep()) {
        diagram_.drawInScene(programs_, shot);
    }
    if (hasTranslucentFaces(shot)) {
        surfaces.drawTranslucentFaces(translucentOrders_.of(shot));
    }
    surfaces.drawStrokes();
    surfaces.drawGhosts();
    if (!slice.takeStep()) {
        return;
    }
    if (shot.inset && insetPicture != nullptr) {
        diagram_.drawInset(programs_, shot, *shot.inset, insetPicture->colorTexture());
    }
    target.resolve(shot.depthShade.has_value());
    if (shot.depthShade) {
        diagram_.drawDepthPicture(programs_, shot, *shot.depthShade, target.depthTexture());
    }
    diagram_.drawOnTop(programs_, shot);
}

std::optional<std::string> Renderer::depthCaveat(const DepthSetup& setup) {
    if (!depthSupport_.contains(setup.format)) {
        depthSupport_[setup.format] = probeDepthSupport(setup.format);
    }
    return viewlab::depthCaveat(setup, depthSupport_[setup.format]);
}

Image Renderer::drawImage(const Shot& shot, int samples, const Shot* insetShot) {
    // A poster-sized picture is sharp enough, and multisampling it would take gigabytes.
    constexpr double kMostSampledPixels = 4e7;
    constexpr int kLongestDoubledSide = 4096;
    samples = shot.look.size.vec().x * shot.look.size.vec().y > kMostSampledPixels ? 1 : samples;
    std::optional<Target> inset;
    if (shot.inset && insetShot != nullptr) {
        draw(*insetShot, inset.emplace(targetFormatFor(*insetShot, samples)));
    }
    // llvmpipe fills tiny triangles several times faster in four pixels than in four samples of one.
    const bool enlarge = samples == 4 && isLlvmpipe() && shot.primitiveCount() > kHeavyPrimitives &&
                         std::max(shot.look.size.width, shot.look.size.height) <= kLongestDoubledSide;
    const Shot drawn = enlarge ? scaled(shot, 2.0) : shot;
    const Target target(targetFormatFor(drawn, enlarge ? 1 : samples));
    draw(drawn, target, inset ? &*inset : nullptr);
    return target.readImage(enlarge ? 2 : 1);
}

Image Renderer::drawImage(const Plate& plate, int samples) {
    Image whole = drawImage(plate.figures.front().figure, samples);
    for (const auto& [figure, corner] : std::span(plate.figures).subspan(1)) {
        const Image part = drawImage(figure, samples);
        const int columns = std::min(part.size.width, whole.size.width - corner.x);
        for (int row = 0; columns > 0 && row < std::min(part.size.height, whole.size.height - corner.y);
             ++row) {
            const auto start = static_cast<std::ptrdiff_t>(corner.y + row) * whole.size.width + corner.x;
            std::copy_n(&part.at(0, row), columns, whole.pixels.begin() + start);
        }
    }
    return whole;
}

std::optional<std::string> Renderer::depthCaveat(const Plate& plate) {
    for (const auto& [figure, corner] : plate.figures) {
        if (auto caveat = depthCaveat((figure.inset ? *figure.inset : figure.shot).depth)) {
            return caveat;
        }
    }
    return std::nullopt;
}

} // namespace viewlab
