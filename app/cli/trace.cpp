#include "cli/command.h"
#include "cli/frame_from_options.h"
#include "cli/output.h"
#include "io/figures/latex.h"
#include "io/scene_file/object_json.h"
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
        document.traced->object = ObjectFinder(document.objects).named(*o.object);
        if (!document.traced->object) {
            throw UsageError(fmt::format("--object {}: there is no object of that name", *o.object));
        }
    }
    return makeFrame(document, o.view.pictureSize());
}

/// The point in the coordinates of each ancestor of its object, from the nearest.
using ParentPoints = std::vector<std::pair<std::string, dvec4>>;

ParentPoints parentPointsOf(const Document& document) {
    ParentPoints named;
    if (const TracedPoint traced = document.traced.value_or(TracedPoint{}); traced.object) {
        const std::vector<std::size_t> lineage = lineageOf(document.objects, *traced.object);
        const std::vector<dvec4> points =
            pointInLineage(document.objects, *traced.object, {traced.position, 1.0});
        for (std::size_t i = 1; i < lineage.size(); ++i) {
            named.emplace_back(onOneLine(document.objects[lineage[i]].name), points[i]);
        }
    }
    return named;
}

OutputJson traceJson(const Trace& trace, const ParentPoints& inParents) {
    OutputJson parents = OutputJson::array();
    for (const auto& [name, point] : inParents) {
        parents.push_back({{"name", name}, {"point", vectorJson(point)}});
    }
    OutputJson clippedBy = OutputJson::array();
    for (const ClipPlane plane : trace.clippedBy) {
        clippedBy.push_back(choiceOf(plane).key);
    }
    return {{"object", vectorJson(trace.object)},
            {"parents", parents},
            {"world", vectorJson(trace.world)},
            {"eye", vectorJson(trace.eye)},
            {"clip", vectorJson(trace.clip)},
            {"ndc", trace.ndc ? vectorJson(*trace.ndc) : OutputJson()},
            {"window", trace.window ? vectorJson(*trace.window) : OutputJson()},
            {"clipped_by", clippedBy}};
}

std::string traceText(const Trace& trace, const ParentPoints& inParents, const Pipeline& pipeline) {
    constexpr int kDigits = 7;
    std::string text;
    const auto step = [&](std::string_view space, std::string_view how, const std::string& value) {
        text += fmt::format("{:<8}{:<12}{}\n", space, how, value);
    };
    if (trace.object != trace.world) {
        step("object", "", formatVector(trace.object, kDigits));
    }
    for (const auto& [name, point] : inParents) {
        step("parent", "", fmt::format("{} in {}", formatVector(point, kDigits), name));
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
            printJson(traceJson(frame.trace.value(), parentPointsOf(frame.document)));
        } else {
            printResult(options->latex
                            ? traceLatex(frame)
                            : traceText(frame.trace.value(), parentPointsOf(frame.document), frame.pipeline));
        }
        return ExitStatus::Done;
    };
}

} // namespace viewlab
