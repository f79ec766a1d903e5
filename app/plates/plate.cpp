#include "plates/plate.h"

#include "base/text.h"
#include "derive/depth_plots.h"
#include "derive/derivation.h"
#include "scene/comparison.h"
#include "views/camera_shot.h"
#include "views/lettering.h"
#include "views/observer_shot.h"
#include "views/stages.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace viewlab {

namespace {

constexpr double kProseEm = 17.0;
constexpr double kProseLine = 24.0;
constexpr double kProseMargin = 14.0;
constexpr std::size_t kMostCaptionLines = 5;

/// One pane's share of a plate, in pixels.
struct Cell {
    PlateKind kind;
    derive::Area area;

    PixelSize size() const {
        return {std::max(static_cast<int>(area.size().x), 1), std::max(static_cast<int>(area.size().y), 1)};
    }
};

double marksOf(const PlateSetup& setup) {
    return setup.markScale.value_or(markScaleFor(setup.look.size));
}

/// Headings and captions shrink in a small plate, which they would otherwise fill.
double proseScale(const PlateSetup& setup) {
    const dvec2 ratios = setup.look.size.vec() / dvec2(960.0, 540.0);
    return std::min({marksOf(setup), ratios.x, ratios.y});
}

std::vector<std::string> captionInLines(std::string_view caption, const PlateSetup& setup) {
    const double scale = proseScale(setup);
    std::vector<std::string> lines =
        wrapText(printable(caption), kProseEm * scale,
                 setup.look.size.width - (2.0 * kProseMargin + kProseEm) * scale);
    if (lines.size() > kMostCaptionLines) {
        lines.resize(kMostCaptionLines);
        lines.back() += "…";
    }
    return lines;
}

double picturesHeight(const PlateSetup& setup) {
    const auto lines = static_cast<double>(setup.captionLines.value_or(0));
    return setup.look.size.height -
           (lines > 0.0 ? std::round((lines * kProseLine + kProseMargin) * proseScale(setup)) : 0.0);
}

std::vector<Cell> cellsOf(const Document& document, const PlateSetup& setup) {
    using enum PlateKind;
    const dvec2 size(setup.look.size.width, picturesHeight(setup));
    const bool panes = setup.kind == Panes;
    std::vector<PlateKind> kinds{panes ? Camera : setup.kind};
    double leftShare = 0.5;
    if (panes && document.why.open) {
        kinds = {Camera, Why};
        leftShare = 0.28;
    } else if (panes && document.layout == Layout::Pipeline) {
        kinds = {Camera, Observer};
        leftShare = 0.42;
    } else if (setup.kind == Pair || (panes && document.layout == Layout::Compare)) {
        kinds = {Camera, Compared};
    } else if (panes && document.layout == Layout::Quad) {
        kinds = {Top, Camera, Front, Side};
    }
    if (kinds.size() == 1) {
        return {{kinds.front(), {dvec2(0.0), size}}};
    }
    // Each has a heading above it, and a rule runs between them.
    const double heading = setup.labels ? std::round(1.3 * kProseLine * proseScale(setup)) : 0.0;
    const double left = std::floor(leftShare * size.x) - 1.0;
    const double height = kinds.size() > 2 ? std::floor(size.y / 2.0) - 1.0 : size.y;
    std::vector<Cell> cells;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        const double top = i < 2 ? 0.0 : size.y - height;
        const double width = i % 2 == 0 || leftShare == 0.5 ? left : size.x - left - 2.0;
        const double start = i % 2 == 0 ? 0.0 : size.x - width;
        cells.push_back({kinds[i], {{start, top + heading}, {start + width, top + height}}});
    }
    return cells;
}

std::string lensHeading(const Frame& frame) {
    const Comparison& comparison = frame.document.comparison;
    const std::string lens = choiceOf(frame.pipeline.camera.lens.kind).label;
    const derive::DepthBuffer buffer{frame.pipeline, frame.document.display.depthFormat};
    return comparison.depthFormat || comparison.reversedZ ? fmt::format("{} · {}", lens, buffer.name())
                                                          : lens;
}

std::string headingOf(PlateKind kind, const Frame& frame, bool comparing) {
    switch (kind) {
    case PlateKind::Camera: return comparing ? lensHeading(frame) : choiceOf(kind).label;
    case PlateKind::Compared: return lensHeading(comparedFrame(frame));
    case PlateKind::Observer:
        return "Observer · " +
               nearestStop(stageStops(frame, std::nullopt), frame.document.observer.stage).name;
    case PlateKind::Why: return choiceOf(frame.document.why.figure).label;
    default: return choiceOf(kind).label;
    }
}

Figure figureIn(const Cell& cell, const Frame& frame, const Framing& framing, const PlateSetup& setup,
                derive::Steadiness& steadiness) {
    Look look = setup.look;
    look.size = cell.size();
    look.scale = marksOf(setup);
    const auto plan = [&](StandardView view) {
        return Figure{planShot(frame,
                               planCamera(view, frame.document.camera.placement.upAxis,
                                          planPart(framing, setup.planFocus), look.size),
                               look)};
    };
    switch (cell.kind) {
    case PlateKind::Observer: return observerFigure(frame, framing, look);
    case PlateKind::Front: return plan(StandardView::Front);
    case PlateKind::Top: return plan(StandardView::Top);
    case PlateKind::Side: return plan(StandardView::Right);
    case PlateKind::DepthPlot:
        look.scale = setup.markScale.value_or(derive::figureScaleFor(look.size));
        return {derive::drawDepthPlots(frame, look, dvec2(14.0)).shot};
    case PlateKind::Why: {
        look.scale = setup.markScale.value_or(derive::figureScaleFor(look.size));
        const derive::Derivation derivation =
            derive::derivationOf(derive::withSubject(frame, setup.followed));
        return {derive::drawDerivation(derivation, frame.document.why.step, look, steadiness).first};
    }
    default: break;
    }
    look.size = fitPicture(frame.pipeline.picture, look.size);
    look.lettersTraced = frame.document.why.open;
    return {cameraShot(cell.kind == PlateKind::Compared ? comparedFrame(frame)
                       : look.lettersTraced             ? derive::withSubject(frame, setup.followed)
                                                        : frame,
                       look)};
}

/// The rules, headings and caption around the panes.
Shot backingOf(const std::vector<Cell>& cells, const Frame& frame, const PlateSetup& setup,
               std::string_view caption) {
    Shot shot = beginShot({}, setup.look);
    const double scale = proseScale(setup);
    shot.diagram.labelEmPixels = kProseEm * scale;
    const auto write = [&](std::string text, double top) -> Label& {
        return shot.diagram.labels.emplace_back(Label{.text = std::move(text),
                                                      .color = shot.palette().ink,
                                                      .corner = glm::round(dvec2(kProseMargin * scale, top)),
                                                      .pinned = true});
    };
    const auto rule = [&](const dvec2& from, const dvec2& to) {
        shot.diagram.segments.push_back(
            {{from, 0.0}, {to, 0.0}, shot.palette().border, shot.palette().border, 2.0, 0.0, Behind::Shown});
    };
    const dvec2 size(setup.look.size.width, picturesHeight(setup));
    if (cells.size() > 1) {
        rule({cells[0].area.max.x + 1.0, 0.0}, {cells[0].area.max.x + 1.0, size.y});
        for (const Cell& cell : cells) {
            Label& heading = write(headingOf(cell.kind, frame, cells[1].kind == PlateKind::Compared),
                                   cell.area.min.y - kProseLine * scale);
            heading.corner.x += cell.area.min.x;
            heading.color = shot.palette().faintInk;
        }
    }
    if (cells.size() > 2) {
        rule({0.0, cells[0].area.max.y + 1.0}, {size.x, cells[0].area.max.y + 1.0});
    }
    if (setup.captionLines > 0U) {
        rule({0.0, size.y + 1.0}, size + 1.0);
        double top = size.y + 0.65 * kProseMargin * scale;
        for (std::string& line : captionInLines(caption, setup)) {
            write(std::move(line), std::exchange(top, top + kProseLine * scale));
        }
    }
    placeLabels(shot.diagram, setup.look.size);
    return shot;
}

} // namespace

std::size_t captionLinesOf(std::string_view caption, const PlateSetup& setup) {
    return setup.labels && !caption.empty() ? captionInLines(caption, setup).size() : 0;
}

Frame plateFrame(Document document, const PlateSetup& setup) {
    if (setup.kind == PlateKind::Pair && document.layout != Layout::Compare) {
        makeHalvesDiffer(document);
    }
    // A figure shrinks the camera's picture, and leaves its shape alone.
    const std::vector<Cell> cells = cellsOf({.layout = document.layout}, setup);
    const auto camera = std::ranges::find(cells, PlateKind::Camera, &Cell::kind);
    return makeFrame(document,
                     setup.cameraRoom.value_or((camera != cells.end() ? *camera : cells.front()).size()));
}

Plate plateOf(const Frame& frame, const Framing& framing, const PlateSetup& setup,
              derive::Steadiness& steadiness, std::string_view caption) {
    const std::vector<Cell> cells = cellsOf(frame.document, setup);
    const bool alone = cells.size() == 1 && !setup.captionLines;
    Plate plate;
    if (!alone) {
        plate.figures.push_back({{backingOf(cells, frame, setup, caption)}});
    }
    for (const Cell& cell : cells) {
        Figure figure = figureIn(cell, frame, framing, setup, steadiness);
        const dvec2 corner =
            cell.area.min + glm::floor((cell.size().vec() - figure.shot.look.size.vec()) / 2.0);
        plate.figures.push_back({std::move(figure), alone ? dvec2(0.0) : corner});
    }
    if (!setup.labels) {
        for (PlacedFigure& placed : plate.figures) {
            placed.figure.shot.diagram.labels.clear();
        }
    }
    return plate;
}

} // namespace viewlab
