#pragma once

#include "derive/sheet.h"
#include "derive/working.h"
#include "scene/frame.h"

/// Why each matrix is what it is. A derivation is a few steps of working and a figure for each, made from one
/// frame, with no OpenGL and no window.
namespace viewlab::derive {

struct Derivation {
    std::vector<Step> steps; ///< at least one
    /// Null if the figure does not apply. The one step then says why.
    std::function<void(Sheet&, std::size_t step)> draw;
    std::size_t fullestStep = 0;      ///< for a picture that stands alone
    std::optional<MatrixName> matrix; ///< the one that it is about
    std::optional<Axis> axis;         ///< the one shown, where there is a choice
    std::optional<int> gridRows;
    dvec2 leastSize{560.0, 240.0};
};

/// The frame with the point or triangle that its figure follows: the traced one, or else one of the selected
/// object.
Frame withSubject(const Frame& frame, std::optional<std::size_t> selected = {});

/// The derivation that the document names, for a frame that has its subject.
Derivation derivationOf(const Frame& frame);

/// The axes that a figure can be shown for.
std::vector<Axis> axesOf(WhyFigure figure);
bool followsTriangle(WhyFigure figure);

std::pair<Shot, std::vector<Grip>> drawDerivation(const Derivation& derivation, std::size_t step,
                                                  const Look& look, Steadiness& steadiness);

/// The scale at which a figure fills a picture of this size as it fills its pane.
double figureScaleFor(PixelSize size);

/// The document's Why, open at the step that derives this cell. A cell that none derives leads to where its
/// matrix is used, or to the figure that says why there is no derivation.
Why stepDeriving(const Frame& frame, MatrixName matrix, int row, int column);

} // namespace viewlab::derive
