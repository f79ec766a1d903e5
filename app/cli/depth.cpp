#include "camera/depth.h"
#include "cli/command.h"
#include "cli/output.h"
#include "options/flags.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab {
namespace {

constexpr Quantity kSurfaceDistance{"The distance", {}, ""};

struct DepthOptions {
    std::optional<double> zNear;
    std::optional<double> zFar;
    std::optional<double> distance;
    std::optional<DepthFormat> format;
    std::optional<LensKind> projection;
    std::optional<Api> api;
    DepthRange range;
    bool reversedZ = false;
    bool json = false;
};

Pipeline depthPipeline(const DepthOptions& o) {
    const Camera camera{.lens = {.kind = o.projection.value_or(LensKind::Perspective),
                                 .zNear = o.zNear.value(),
                                 .zFar = o.zFar.value()},
                        .convention = {o.api.value_or(Api::OpenGl), o.reversedZ},
                        .depthRange = o.range};
    if (!hasPlanes(camera.lens.kind)) {
        throw UsageError(fmt::format("--projection {}: that lens has no near and far planes",
                                     choiceOf(camera.lens.kind).key));
    }
    Pipeline pipeline = makePipeline(camera, kDefaultPictureSize);
    if (const auto fault = cameraFault(pipeline)) {
        throw UsageError(*fault);
    }
    if (o.range.low == o.range.high) {
        throw UsageError("--depth-range: with both ends equal, every point gets the same depth");
    }
    if (isPerspective(camera.lens.kind) && o.distance.value() <= 0.0) {
        throw UsageError(
            "--at: under a perspective lens the distance must be above 0; it is minus the eye-space z");
    }
    return pipeline;
}

std::string depthText(const Pipeline& p, DepthFormat format, double distance) {
    std::string text =
        fmt::format("At distance {}, the stored depth is {}.\nA {} buffer{} tells surfaces apart there if "
                    "they are at least {} apart.\n"
                    "\n{:<14}{:<12}{}",
                    formatNumber(distance, 7), formatNumber(depthCurve(p).storedAt(distance), 9),
                    choiceOf(format).label, p.convention.reversedZ ? " with reversed Z" : "",
                    formatNumber(depthStep(p, format, distance)), "Smallest gap", "standard", "reversed Z");
    for (const auto& choice : choicesOf(format)) {
        const auto gap = [&](bool reversedZ) {
            Camera camera = p.camera;
            camera.convention.reversedZ = reversedZ;
            return formatNumber(depthStep(makePipeline(camera, p.picture), choice.value, distance));
        };
        text += fmt::format("\n{:<14}{:<12}{}", choice.label, gap(false), gap(true));
    }
    return text;
}

} // namespace

Action declareDepth(CLI::App& app) {
    const auto options = std::make_shared<DepthOptions>();
    const Flags flags(app, "Depth");
    flags.number("--near", "N", "Distance to the near plane", quantity::kNear, options->zNear)->required();
    flags.number("--far", "F|inf", "Distance to the far plane", quantity::kFar, options->zFar)->required();
    flags
        .number("--at", "DISTANCE", "Distance of the surfaces from the eye", kSurfaceDistance,
                options->distance)
        ->required();
    flags.choice("--depth-format", "The depth buffer (default 24)", options->format);
    flags.toggle("--reversed-z",
                 "Send near to the top of the depth range; OpenGL needs clip control for this to pay",
                 options->reversedZ);
    flags.choice("--projection", "The kind of lens (default perspective)", options->projection);
    flags.choice("--api", "The convention of clip space, which changes NDC depth but not the stored one",
                 options->api);
    flags.numbers("--depth-range", "A,B", "The stored depths at the ends of the volume",
                  {quantity::kDepthRange, quantity::kDepthRange}, [&o = *options](const auto& v) {
                      o.range = {v[0], v[1]};
                  });
    flags.toggle("--json", "Print JSON", options->json);
    app.footer("Example:\n  viewlab depth --near 0.1 --far 1000 --at 100");
    return [options] {
        const Pipeline p = depthPipeline(*options);
        const Lens& lens = p.camera.lens;
        const DepthFormat format = options->format.value_or(DepthFormat::Fixed24);
        const double distance = options->distance.value();
        const bool clipped =
            distance < std::min(lens.zNear, lens.zFar) || distance > std::max(lens.zNear, lens.zFar);
        if (clipped) {
            printProblem(
                fmt::format("viewlab: distance {} is not between near and far, so surfaces there are clipped",
                            formatNumber(distance, 7)));
        }
        if (options->json) {
            const double stored = depthCurve(p).storedAt(distance);
            printJson({{"step", depthStep(p, format, distance)},
                       {"depth", stored},
                       {"ndc_depth", (stored - p.windowFromNdc[3].z) / p.windowFromNdc[2].z},
                       {"clipped", clipped}});
        } else {
            printResult(depthText(p, format, distance));
        }
        return ExitStatus::Done;
    };
}

} // namespace viewlab
