#include "base/text.h"
#include "derive/buffers.h"
#include "derive/figures.h"
#include "scene/object_list.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::derive {
namespace {

enum class Needs { Placement, Picture, Planes, Triangle };

struct FigureRow {
    Derivation (*derive)(const Frame&);
    Needs needs;
    int axes = 0; ///< how many of x, y and z it can be shown for
};

const FigureRow& rowOfFigure(WhyFigure figure) {
    static constexpr std::array<FigureRow, choicesOf(WhyFigure{}).size()> kRows{
        {{deriveLookAt, Needs::Placement},
         {deriveSide, Needs::Planes, 2},
         {deriveNormalise, Needs::Planes, 3},
         {deriveHomogeneous, Needs::Picture},
         {deriveDepthCurve, Needs::Planes},
         {deriveClipping, Needs::Triangle},
         {deriveRaster, Needs::Triangle},
         {deriveBuffers, Needs::Triangle}}};
    return kRows[static_cast<std::size_t>(figure)];
}

/// A line is written only as far as it has a value.
void stopAtDivisionByZero(Step& step) {
    bool stopped = false;
    for (Line& line : step.lines) {
        const auto end = std::ranges::find_if(line.sides, isUndefined);
        stopped |= end != line.sides.end();
        line.sides.erase(end, line.sides.end());
    }
    std::erase_if(step.lines, [](const Line& line) { return line.sides.empty(); });
    step.words += stopped ? " With these numbers it divides by 0, and has no result." : "";
}

} // namespace

bool followsTriangle(WhyFigure figure) {
    return rowOfFigure(figure).needs == Needs::Triangle;
}

std::vector<Axis> axesOf(WhyFigure figure) {
    const std::array all{Axis::X, Axis::Y, Axis::Z};
    return {all.begin(), all.begin() + rowOfFigure(figure).axes};
}

Derivation derivationOf(const Frame& frame) {
    const FigureRow& row = rowOfFigure(frame.document.why.figure);
    const Pipeline& p = frame.pipeline;
    const LensKind lens = p.camera.lens.kind;
    const auto fault = cameraFault(p);
    if (fault && (row.needs != Needs::Placement || placementFault(p.camera.placement))) {
        return doesNotApply(*fault);
    }
    if (row.needs == Needs::Planes && !hasPlanes(lens)) {
        return doesNotApply(fmt::format("{} It is not built from a window and two planes.",
                                        lens == LensKind::Identity ? "This PM is the identity."
                                                                   : "This PM was given cell by cell."),
                            switchTo(LensKind::Perspective, p));
    }
    if (row.needs == Needs::Triangle && frame.tracedTriangle.empty()) {
        return doesNotApply(
            "This figure follows a triangle, and the scene shows none.",
            Suggestion{"Add a cube", [](Document& d) { addObject(d, shapeObject(Shape::Cube)); }});
    }
    Derivation derivation = row.derive(frame);
    std::ranges::for_each(derivation.steps, stopAtDivisionByZero);
    return derivation;
}

std::pair<Shot, std::vector<Grip>> drawDerivation(const Derivation& derivation, std::size_t step,
                                                  const Look& look, Steadiness& steadiness) {
    Sheet sheet(look, derivation.leastSize, steadiness);
    if (derivation.draw) {
        derivation.draw(sheet, std::min(step, derivation.steps.size() - 1));
    } else {
        sheet.notice(derivation.steps.front().words);
    }
    return std::move(sheet).finish();
}

double figureScaleFor(PixelSize size) {
    return std::max(1.0, std::min(size.width / 760.0, size.height / 420.0));
}

Why stepDeriving(const Frame& frame, MatrixName matrix, int row, int column) {
    Frame tried = frame;
    Why& why = tried.document.why;
    why.open = true;
    for (const WhyFigure figure : {WhyFigure::LookAt, WhyFigure::Side, WhyFigure::Homogeneous,
                                   WhyFigure::Normalise, WhyFigure::DepthCurve}) {
        why.figure = figure;
        why.axis = row < rowOfFigure(figure).axes ? std::optional(static_cast<Axis>(row)) : std::nullopt;
        // A parallel lens is taught as intervals, and an oblique one as slanted projectors.
        if (figure == WhyFigure::Side && frame.pipeline.camera.lens.kind == LensKind::Orthographic) {
            continue;
        }
        const std::vector<Step> steps = derivationOf(withSubject(tried)).steps;
        for (why.step = 0; why.step < steps.size(); ++why.step) {
            if (std::ranges::any_of(steps[why.step].cells, [&](const DerivedCell& cell) {
                    return cell.matrix == matrix && cell.row == row && cell.column == column;
                })) {
                return why;
            }
        }
    }
    why.axis.reset();
    why.figure = matrix == MatrixName::View         ? WhyFigure::LookAt
                 : matrix == MatrixName::Projection ? WhyFigure::Side
                                                    : WhyFigure::Buffers;
    why.step = why.figure != WhyFigure::Buffers ? std::size_t{0}
               : matrix == MatrixName::Viewport ? ToThePixel
                                                : VertexShader;
    return why;
}

} // namespace viewlab::derive
