#pragma once

#include "camera/presets.h"
#include "platform/os/files.h"
#include "scene/document.h"

namespace CLI {
class App;
}

namespace viewlab {

/// The files and flags that the window, render, matrices and trace share. What is absent stays as the
/// scene has it.
struct ViewOptions {
    std::vector<std::string> files;

    std::optional<Spherical> orbit;
    std::optional<double> rollDeg;
    std::optional<UpAxis> upAxis;
    std::optional<dvec3> eye;
    std::optional<dvec3> target;
    std::optional<dvec3> up;
    std::optional<std::string> bookmark;
    std::optional<Preset> preset;

    std::optional<LensKind> projection;
    std::optional<double> fovyDeg;
    std::optional<LensWindow> ortho;
    std::optional<LensWindow> frustum;
    std::optional<ObliqueShear> oblique;
    std::optional<Intrinsics> intrinsics;
    std::optional<dmat4> matrix;
    std::optional<double> zNear;
    std::optional<double> zFar;
    std::optional<double> aspect;

    std::optional<PixelSize> size;
    std::optional<Viewport> viewport;
    std::optional<DepthRange> depthRange;
    std::optional<Api> api;
    std::optional<Api> runsOn;
    bool reversedZ = false;

    std::optional<DrawMode> mode;
    std::optional<ColorSource> colors;
    std::optional<Shading> shading;
    std::optional<Checker> checker;
    std::optional<DepthFormat> depthFormat;
    std::optional<double> lineWidth;
    bool cull = false;
    bool noDepthTest = false;

    std::optional<std::string> notation; ///< a built-in one's id, or a file

    // Only for the window.
    std::optional<Layout> layout;
    std::optional<WhyFigure> why;

    PixelSize pictureSize() const { return size.value_or(kDefaultPictureSize); }
    bool operator==(const ViewOptions&) const = default;
};

void declareViewOptions(CLI::App& app, ViewOptions& options);
void declareLayout(CLI::App& app, ViewOptions& options);

} // namespace viewlab
