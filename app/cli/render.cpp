#include "cli/command.h"
#include "cli/frame_from_options.h"
#include "cli/output.h"
#include "cli/why_options.h"
#include "doctor/diagnose.h"
#include "io/figures/latex.h"
#include "io/figures/svg.h"
#include "io/picture_format.h"
#include "io/png/png.h"
#include "options/flags.h"
#include "platform/gl/headless_context.h"
#include "platform/os/background.h"
#include "render/renderer.h"
#include "views/camera_shot.h"
#include "views/figure.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

enum class RenderView { Camera, Observer, Ndc, Depth };

constexpr auto choicesOf(RenderView /*tag*/) {
    using C = Choice<RenderView>;
    return std::array{C{RenderView::Camera, "camera", ""}, C{RenderView::Observer, "observer", ""},
                      C{RenderView::Ndc, "ndc", ""}, C{RenderView::Depth, "depth", ""}};
}

constexpr Quantity kSamples{"The number of samples", {0.0, 64.0}, ""};
constexpr Quantity kMarkScale{"The scale", {0.25, 32.0}, ""};

struct RenderOptions {
    ViewOptions view;
    Path output;
    std::optional<PictureFormat> format; ///< absent: the working, as LaTeX
    std::optional<RenderView> shown;
    WhyOptions why;
    std::optional<double> stage;
    std::optional<DepthPicture> depthPicture;
    std::optional<Color> background;
    std::optional<Theme> theme;
    std::optional<int> samples;
    std::optional<double> scale;
    std::optional<dvec3> point;
    bool grid = false;
    bool axes = false;
};

Document documentOf(const RenderOptions& o) {
    Document document = frameFromOptions(o.view).document;
    if (o.point) {
        document.traced = TracedPoint{*o.point};
    }
    return document;
}

Figure derivationFigure(const RenderOptions& o) {
    const Frame frame = whyFrame(documentOf(o), o.why, o.view.pictureSize());
    const derive::Derivation derivation = derive::derivationOf(frame);
    if (!derivation.draw) {
        printProblem("viewlab: the figure does not apply. " + derivation.steps.front().words);
    }
    const PixelSize size = o.view.pictureSize();
    const Look look{size, o.scale.value_or(derive::figureScaleFor(size)), o.theme.value_or(Theme::Dark),
                    o.background};
    derive::Steadiness fresh;
    return {derive::drawDerivation(derivation, stepToDraw(frame, derivation, o.why), look, fresh).first};
}

Figure figureOf(const RenderOptions& o) {
    if (o.why.figure) {
        return derivationFigure(o);
    }
    Document document = documentOf(o);
    const RenderView shown = o.shown.value_or(o.stage ? RenderView::Observer : RenderView::Camera);
    const bool outside = shown == RenderView::Observer || shown == RenderView::Ndc;
    Display& display = document.display;
    display.grid = o.grid || (outside && display.grid);
    display.axes = o.axes || (outside && display.axes);
    if (shown == RenderView::Depth && display.depthPicture == DepthPicture::Off) {
        display.depthPicture = DepthPicture::Linear;
    }
    display.depthPicture = o.depthPicture.value_or(display.depthPicture);
    document.observer.stage =
        o.stage.value_or(shown == RenderView::Ndc ? stageOf(Space::Ndc) : document.observer.stage);

    const Frame frame = makeFrame(document, o.view.pictureSize());
    const PixelSize size = outside ? o.view.pictureSize() : frame.pipeline.picture;
    const Look look{size, o.scale.value_or(markScaleFor(size)), o.theme.value_or(Theme::Dark), o.background};
    if (outside) {
        return observerFigure(frame, fitFraming(frame), look);
    }
    if (const std::vector<Finding> findings = diagnose(frame);
        !findings.empty() && findings[0].emptiesPicture) {
        printProblem(
            fmt::format("viewlab: the picture is empty. {} {}", findings[0].message, findings[0].fix));
    }
    return {cameraShot(frame, look)};
}

std::string renderSvg(const RenderOptions& o) {
    const Figure figure = figureOf(o);
    return shotSvg(figure.shot, figure.inset ? &*figure.inset : nullptr);
}

std::string renderPng(const RenderOptions& o) {
    // The driver starts while the files are read. A bad file is reported even if there is no driver.
    const Task<Figure> reading([&o] { return figureOf(o); });
    reading.finishesWithin(0.002); // for the reader's threads, which loading the driver holds up
    std::optional<HeadlessContext> context;
    try {
        context.emplace();
    } catch (const InputError&) {
        reading.result();
        throw;
    }
    Renderer renderer;
    const Figure& figure = reading.result();
    if (const auto caveat = renderer.depthCaveat((figure.inset ? *figure.inset : figure.shot).depth)) {
        printProblem("viewlab: " + *caveat);
    }
    return encodePng(renderer.drawImage(figure, o.samples.value_or(kDefaultSamples)));
}

void declareOutput(const Flags& flags, RenderOptions& o) {
    flags
        .text("-o,--output", "FILE",
              "The picture to write: OUT.png or OUT.svg; or a derivation's working: OUT.tex",
              [&o](const std::string& name) {
                  o.output = pathFromUtf8(name);
                  const std::string extension = lowerCase(utf8(o.output.extension()));
                  o.format = choiceFromKey<PictureFormat>(extension);
                  if (!o.format && extension != ".tex") {
                      throw UsageError(
                          "the name must end in .png or .svg, or in .tex for a derivation's working");
                  }
              })
        ->required();
    flags.text("--view", choiceKeys<RenderView>("|") + "|" + choiceKeys<WhyFigure>("|"),
               "What to draw (default camera); those from look-at on are the derivations",
               [&o](const std::string& name) {
                   o.shown = choiceFromKey<RenderView>(lowerCase(name));
                   o.why.figure = choiceFromKey<WhyFigure>(lowerCase(name));
                   if (!o.shown && !o.why.figure) {
                       throw UsageError(fmt::format("it must be one of {}, {}", choiceKeys<RenderView>(", "),
                                                    choiceKeys<WhyFigure>(", ")));
                   }
               });
    flags.number("--stage", "0..5", "The observer's stage: object, world, eye, clip, NDC, window, or between",
                 quantity::kStage, o.stage);
    flags.choice("--depth-picture", "How the depth view shows depth (default linear)", o.depthPicture);
    flags.text("--background", "COLOR|transparent", "A colour name, #rrggbb or R,G,B",
               [&o](const std::string& text) {
                   o.background = parseColor(text);
                   if (!o.background) {
                       throw UsageError(
                           "it is not a colour; try white, '#202830', 0.2,0.3,0.3 or transparent");
                   }
               });
    flags.choice("--theme", "The colours of lines and labels; by default they suit the background", o.theme);
    flags.numbers("--samples", "N", "Samples for each pixel (default 4); 1 turns multisampling off",
                  {kSamples}, [&o](const auto& v) { o.samples = wholeNumber(v[0]); });
    flags.number("--scale", "K", "Enlarge lines and labels; by default they grow with the picture",
                 kMarkScale, o.scale);
    flags.point("--point", "Mark this world point, as the Trace tab does", quantity::kTracedPoint, o.point);
    flags.toggle("--grid", "Draw the grid in the camera view", o.grid);
    flags.toggle("--axes", "Draw the axes in the camera view", o.axes);
}

} // namespace

Action declareRender(CLI::App& app) {
    const auto options = std::make_shared<RenderOptions>();
    declareOutput({app, "Output"}, *options);
    declareWhyOptions({app, "Derivations"}, options->why);
    declareViewOptions(app, options->view);
    app.footer("Examples:\n"
               "  viewlab render --orbit 6,60,30 --mode filled-edges -o cube.png\n"
               "  viewlab render --view observer --near 5 --background white -o frustum.svg\n"
               "  viewlab render --view side --step 2 --notation vp-gamma -o side.svg");
    return [options] {
        RenderOptions& o = *options;
        if (!o.theme && o.background && o.background->a > 0.5F) {
            const float brightness = glm::dot(glm::vec3(*o.background), glm::vec3(0.21F, 0.72F, 0.07F));
            o.theme = brightness > 0.5F ? Theme::Light : Theme::Dark;
        }
        checkWhyOptions(o.why);
        if (!o.format && !o.why.figure) {
            throw UsageError("only a derivation has working to write as .tex: add --view with one of " +
                             choiceKeys<WhyFigure>(", "));
        }
        writeFileAtomically(o.output, !o.format
                                          ? workingLatex(whyFrame(documentOf(o), o.why, o.view.pictureSize()))
                                      : o.format == PictureFormat::Svg ? renderSvg(o)
                                                                       : renderPng(o));
        return ExitStatus::Done;
    };
}

} // namespace viewlab
