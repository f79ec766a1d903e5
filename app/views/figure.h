#pragma once

#include "views/framing.h"
#include "views/shot.h"

namespace viewlab {

/// A picture with all it takes to draw it.
struct Figure {
    Shot shot;
    std::optional<Shot> inset; ///< the camera's picture, where the shot shows it
};

struct PlacedFigure {
    Figure figure;
    glm::ivec2 corner{0}; ///< from the upper left
};

/// All that one picture file shows. The first figure fills it, and any others lie on that one.
struct Plate {
    std::vector<PlacedFigure> figures;

    PixelSize size() const { return figures.front().figure.shot.look.size; }
};

/// Lines and labels keep their share of a picture that is larger than the default one.
double markScaleFor(PixelSize size);

/// The camera's picture as the observer sees it on the near plane: no marks, and see-through where empty.
Shot insetShot(const Frame& frame, Theme theme);

Figure observerFigure(const Frame& frame, const Framing& framing, const Look& look);

} // namespace viewlab
