#include "options/view_options.h"

#include "io/formats/formats.h"
#include "options/flags.h"

namespace viewlab {
namespace {

using namespace quantity;

void declarePlacement(const Flags& flags, ViewOptions& o) {
    CLI::Option* orbit =
        flags.numbers("--orbit", "D,PHI,THETA", "Distance, angle from the up axis and azimuth, in degrees",
                      {kDistance, kPolar, kAzimuth}, [&o](const auto& v) {
                          o.orbit = Spherical{{}, v[0], v[1], v[2]};
                      });
    flags.choice("--up-axis", "The axis to orbit around: z for the cube, y for models", o.upAxis);
    CLI::Option* roll = flags.number("--roll", "DEG", "Turn about the line of sight", kRoll, o.rollDeg);
    flags.point("--target", "The point looked at", kTarget, o.target);
    flags.point("--eye", "Where a look-at camera stands", kEye, o.eye)->excludes(orbit);
    flags.point("--up", "Its up direction; by default the up axis", kUp, o.up)->excludes(orbit, roll);
    flags.text("--bookmark", "NAME", "Start from one of the scene's bookmarks",
               [&o](const std::string& name) { o.bookmark = name; });
    flags.choice("--preset", "Start from a classical projection", o.preset);
}

void declareLens(const Flags& flags, ViewOptions& o) {
    const auto window = [&](const char* name, const char* help, std::optional<LensWindow>& value) {
        return flags.numbers(name, "L,R,B,T", help, {kLeft, kRight, kBottom, kTop}, [&value](const auto& v) {
            value = LensWindow{v[0], v[1], v[2], v[3]};
        });
    };
    flags.choice("--projection", "The kind of lens", o.projection);
    CLI::Option* fov =
        flags.number("--fov", "DEG", "Vertical field of view; parallel lenses take their size from it and D",
                     kFov, o.fovyDeg);
    CLI::Option* aspect =
        flags.number("--aspect", "A", "Width over height; by default the viewport's", kAspect, o.aspect);
    CLI::Option* zNear = flags.number("--near", "N", "Distance to the near plane", kNear, o.zNear);
    CLI::Option* zFar = flags.number("--far", "F|inf", "Distance to the far plane", kFar, o.zFar);
    CLI::Option* ortho =
        window("--ortho", "An orthographic lens with this window", o.ortho)->excludes(fov, aspect);
    CLI::Option* oblique =
        flags.numbers("--oblique", "ANGLE,RATIO", "An oblique lens; it combines with --ortho",
                      {kObliqueAngle, kObliqueRatio}, [&o](const auto& v) {
                          o.oblique = ObliqueShear{v[0], v[1]};
                      });
    CLI::Option* frustum =
        window("--frustum", "A perspective lens with this window on the near plane", o.frustum)
            ->excludes(fov, aspect, ortho, oblique);
    CLI::Option* intrinsics =
        flags
            .numbers("--intrinsics", "FX,FY,CX,CY", "An OpenCV pinhole camera for an image of --size",
                     {kFocalLength, kFocalLength, kPrincipalPoint, kPrincipalPoint},
                     [&o](const auto& v) {
                         o.intrinsics = Intrinsics{v[0], v[1], v[2], v[3]};
                     })
            ->excludes(fov, aspect, ortho, oblique, frustum);
    flags
        .numbers("--matrix", "M00,M01,...,M33", "Any projection matrix, row by row",
                 std::vector(16, kMatrixCell),
                 [&o](const auto& v) {
                     dmat4& matrix = o.matrix.emplace();
                     for (int cell = 0; cell < 16; ++cell) {
                         matrix[cell % 4][cell / 4] = v[cell];
                     }
                 })
        ->excludes(fov, aspect, ortho, oblique, frustum, intrinsics, zNear, zFar);
}

void declareWindowMapping(const Flags& flags, ViewOptions& o) {
    flags.size("--size", "The size of the picture or window (default 1280x720)", o.size);
    flags.numbers("--viewport", "X,Y,W,H", "The part of the picture to draw in",
                  {kViewportCorner, kViewportCorner, kViewportSide, kViewportSide}, [&o](const auto& v) {
                      o.viewport = Viewport{v[0], v[1], v[2], v[3]};
                  });
    flags.numbers("--depth-range", "A,B", "The stored depths at the ends of the volume",
                  {kDepthRange, kDepthRange}, [&o](const auto& v) {
                      o.depthRange = DepthRange{v[0], v[1]};
                  });
    flags.choice("--api", "The convention of clip space and the window", o.api);
    flags.choice("--runs-on", "Clip and map as another API does, to see the mismatch", o.runsOn);
    flags.toggle("--reversed-z", "Send near to the top of the depth range", o.reversedZ);
    flags.choice("--depth-format", "The depth buffer", o.depthFormat);
}

void declareDisplay(const Flags& flags, ViewOptions& o) {
    flags.choice("--mode", "The draw mode", o.mode);
    flags.choice("--colors", "Where colours come from", o.colors);
    flags.choice("--shading", "How faces are lit", o.shading);
    flags.choice("--checker", "A pattern that shows how values are interpolated", o.checker);
    flags.number("--line-width", "PIXELS", "The width of edges and lines", kLineWidth, o.lineWidth);
    flags.toggle("--cull", "Leave out back faces", o.cull);
    flags.toggle("--no-depth-test", "Let later faces cover earlier ones", o.noDepthTest);
    flags.text("--notation", "NAME|FILE",
               "The symbols to use: opengl, vp-gamma, obs-vrp, min-max or a notation file",
               [&o](const std::string& name) { o.notation = name; });
}

} // namespace

void declareLayout(CLI::App& app, ViewOptions& options) {
    Flags(app, "Window").choice("--layout", "The layout to start in", options.layout);
    Flags(app, "Window").choice("--why", "Start in the Why tab, at this figure", options.why);
}

void declareViewOptions(CLI::App& app, ViewOptions& options) {
    app.add_option("FILE", options.files,
                   "Models (" + modelFormatNames() + "), a .viewlab scene or a link; with none, the cube")
        ->option_text(" ");
    declarePlacement({app, "Camera"}, options);
    declareLens({app, "Lens"}, options);
    declareWindowMapping({app, "Picture"}, options);
    declareDisplay({app, "Display"}, options);
}

} // namespace viewlab
