#include "cli/command.h"
#include "cli/frame_from_options.h"
#include "cli/output.h"
#include "io/figures/latex.h"
#include "options/flags.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

struct TraceOptions {
    ViewOptions view;
    std::optional<dvec3> point;
    std::optional<std::string> object;
    bool json = false;
    bool latex = false;
};

Frame tracedFrame(const TraceOptions& o) {
    Document document = frameFromOptions(o.view).document;
    document.traced = TracedPoint{o.point.value_or(dvec3(0.0))};
    if (o.object) {
        const auto found = std::ranges::find(document.objects, *o.object, &Object::name);
        if (found == document.objects.end()) {
            throw UsageError(fmt::format("--object {}: there is no object of that name", *o.object));
        }
        document.traced->object = found - document.objects.begin();
    }
    return makeFrame(document, o.view.pictureSize());
}

OutputJson traceJson(const Trace& trace) {
    OutputJson clippedBy = OutputJson::array();
    for (const ClipPlane plane : trace.clippedBy) {
        clippedBy.push_back(choiceOf(plane).key);
    }
    return {{"object", vectorJson(trace.object)},
            {"world", vectorJson(trace.world)},
            {"eye", vectorJson(trace.eye)},
            {"clip", vectorJson(trace.clip)},
            {"ndc", trace.ndc ? vectorJson(*trace.ndc) : OutputJson()},
            {"window", trace.window ? vectorJson(*trace.window) : OutputJson()},
            {"clipped_by", clippedBy}};
}

std::string traceText(const Trace& trace, const Pipeline& pipeline) {
    constexpr int kDigits = 7;
    std::string text;
    const auto step = [&](std::string_view space, std::string_view how, const std::string& value) {
        text += fmt::format("{:<8}{:<12}{}\n", space, how, value);
    };
    if (trace.object != trace.world) {
        step("object", "", formatVector(trace.object, kDigits));
    }
    step("world", trace.object != trace.world ? "TM · object" : "", formatVector(trace.world, kDigits));
    step("eye", "VM · world", formatVector(trace.eye, kDigits));
    step("clip", "PM · eye", formatVector(trace.clip, kDigits));
    for (const ClipTest& test : clipTests(trace, pipeline.convention)) {
        text += fmt::format("  {:<8}{:<10}{:<24}{}\n", choiceOf(test.plane).key, test.rule, test.numbers,
                            test.passed ? "pass" : "FAIL");
    }
    if (!trace.ndc || !trace.window) {
        return text + "w is not positive, so the point has no NDC or window position.";
    }
    step("NDC", "clip ÷ w", formatVector(*trace.ndc, kDigits));
    step("window", "viewport", formatVector(withinItsPixel(*trace.window, kDigits), kDigits));
    if (!trace.clippedBy.empty()) {
        return text + "The point is clipped, so it makes no pixel.";
    }
    const dvec2 pixel = pixelAt(pipeline, *trace.window);
    return text +
           fmt::format("It lands in pixel ({:.0f}, {:.0f}) of {}x{}, counted from the {} left, at depth {}.",
                       pixel.x, pixel.y, pipeline.picture.width, pipeline.picture.height,
                       pipeline.convention.api == Api::OpenGl ? "lower" : "upper",
                       formatNumber(trace.window->z, kDigits));
}

} // namespace

Action declareTrace(CLI::App& app) {
    const auto options = std::make_shared<TraceOptions>();
    const Flags flags(app, "Trace");
    flags.point("--point", "The point, in world coordinates", quantity::kTracedPoint, options->point)
        ->required();
    flags.text("--object", "NAME", "Take the point in this object's own coordinates",
               [&o = *options](const std::string& name) { o.object = name; });
    CLI::Option* json = flags.toggle("--json", "Print JSON", options->json);
    flags.toggle("--latex", "Print a LaTeX document with the worked solution", options->latex)
        ->excludes(json);
    declareViewOptions(app, options->view);
    app.footer("Example:\n  viewlab trace --point 1,1,1 --orbit 5,60,30 --size 800x400");
    return [options] {
        const Frame frame = tracedFrame(*options);
        if (options->json) {
            printJson(traceJson(frame.trace.value()));
        } else {
            printResult(options->latex ? traceLatex(frame) : traceText(frame.trace.value(), frame.pipeline));
        }
        return ExitStatus::Done;
    };
}

} // namespace viewlab
