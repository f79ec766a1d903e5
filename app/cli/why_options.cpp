#include "cli/why_options.h"

#include "derive/fragments.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

constexpr Quantity kIndex{"It", {0.0, 2e9}, ""};

void chooseTriangle(Frame& frame, std::size_t triangle) {
    Document& document = frame.document;
    if (!document.traced || !document.traced->object) {
        return; // the figure says that there is none
    }
    const std::size_t object = *document.traced->object;
    const std::size_t count = document.objects[object].mesh->triangles.size();
    if (triangle >= count) {
        throw UsageError(fmt::format("--triangle {}: {} has {}, counted from 0", triangle,
                                     document.objects[object].name,
                                     formatCount(count, "triangle", "triangles")));
    }
    document.traced = TracedPoint{.object = object, .triangle = triangle};
    frame = derive::withSubject(frame);
}

void choosePixel(Frame& frame, const dvec2& pixel) {
    if (frame.tracedTriangle.empty()) {
        return;
    }
    const Pipeline grid = derive::fragmentsOf(frame).pipeline;
    if (glm::any(glm::greaterThanEqual(pixel, grid.picture.vec()))) {
        throw UsageError(fmt::format("--pixel {},{}: the grid has {}x{} pixels; --grid-rows makes it finer",
                                     pixel.x, pixel.y, grid.picture.width, grid.picture.height));
    }
    const dvec2 share = grid.fromTopLeft(pixel + 0.5) / grid.picture.vec();
    frame.document.why.pixelShare = {share.x, 1.0 - share.y};
}

} // namespace

void declareWhyOptions(const Flags& flags, WhyOptions& o) {
    const auto whole = [&](const char* name, const char* help, const Quantity& quantity,
                           std::optional<int>& value) {
        flags.numbers(name, "N", help, {quantity}, [&value](const auto& v) { value = wholeNumber(v[0]); });
    };
    whole("--step", "The step to draw, from 1; by default the one that shows most", quantity::kWhyStep,
          o.step);
    flags.choice("--axis", "side, normalise: the axis to show", o.axis);
    flags.number("--plane", "DISTANCE", "side: the plane to project onto", quantity::kPlaneDistance,
                 o.planeDistance);
    whole("--triangle", "clipping, raster, buffers: the triangle to follow, from 0", kIndex, o.triangle);
    whole("--grid-rows", "raster: the height of the coarse picture", quantity::kGridRows, o.gridRows);
    flags.numbers("--pixel", "X,Y", "raster: the pixel of that picture to look into", {kIndex, kIndex},
                  [&o](const auto& v) { o.pixel = dvec2(wholeNumber(v[0]), wholeNumber(v[1])); });
    flags.toggle("--interleaved", "buffers: show the attributes in one buffer", o.interleaved);
}

void checkWhyOptions(const WhyOptions& o) {
    const std::vector<Axis> axes = o.figure ? derive::axesOf(*o.figure) : std::vector<Axis>();
    const std::array<std::tuple<bool, const char*, const char*>, 7> misuses{
        {{o.step && !o.figure, "--step", "one of the derivations"},
         {o.axis && std::ranges::count(axes, *o.axis) == 0, "--axis", "normalise, or side for x and y"},
         {o.planeDistance && o.figure != WhyFigure::Side, "--plane", "side"},
         {o.triangle && !(o.figure && derive::followsTriangle(*o.figure)), "--triangle",
          "clipping, raster or buffers"},
         {o.gridRows && o.figure != WhyFigure::Raster, "--grid-rows", "raster"},
         {o.pixel && o.figure != WhyFigure::Raster, "--pixel", "raster"},
         {o.interleaved && o.figure != WhyFigure::Buffers, "--interleaved", "buffers"}}};
    for (const auto& [misused, flag, views] : misuses) {
        if (misused) {
            throw UsageError(fmt::format("{} needs --view to be {}", flag, views));
        }
    }
}

Frame whyFrame(Document document, const WhyOptions& o, PixelSize picture) {
    Why& why = document.why;
    if (o.figure != why.figure) {
        why.open = false;
        why.axis.reset();
    }
    why.figure = o.figure.value_or(why.figure);
    why.axis = o.axis ? o.axis : why.axis;
    why.planeDistance = o.planeDistance ? o.planeDistance : why.planeDistance;
    why.gridRows = o.gridRows ? o.gridRows : why.gridRows;
    why.layout = o.interleaved ? VertexLayout::Interleaved : why.layout;
    Frame frame = derive::withSubject(makeFrame(document, picture));
    if (o.triangle) {
        chooseTriangle(frame, *o.triangle);
    }
    if (o.pixel) {
        choosePixel(frame, *o.pixel);
    }
    return frame;
}

std::size_t stepToDraw(const Frame& frame, const derive::Derivation& derivation, const WhyOptions& o) {
    if (!o.step) {
        return frame.document.why.open ? frame.document.why.step : derivation.fullestStep;
    }
    if (derivation.draw && static_cast<std::size_t>(*o.step) > derivation.steps.size()) {
        throw UsageError(fmt::format("--step {}: with this camera the figure has {} steps", *o.step,
                                     derivation.steps.size()));
    }
    return *o.step - 1;
}

} // namespace viewlab
