#pragma once

#include "ui/desk/desk.h"
#include "ui/kit/kit.h"

namespace viewlab {

/// What the pane of a derivation's figure has that others do not.
class WhyPane {
public:
    /// The figure's name and its few settings, over the rest of the line.
    static void drawHeader(Desk& desk);

    /// Makes `area` an item of the current window, and lets its grips be dragged.
    void handle(Desk& desk, const Rect& area);
    Shot shot(const Desk& desk, const Look& look);

private:
    /// A grip edits through the figure as it was when the drag began.
    struct Drag {
        derive::Grip grip;
        dvec2 offset; ///< from the pointer to the grip
        std::optional<dvec2> last;
    };

    const derive::Grip* gripAt(const dvec2& onSheet) const;

    std::vector<derive::Grip> grips_;
    double scale_ = 1.0;
    std::optional<Drag> drag_;
    derive::Steadiness steadiness_;
    std::tuple<WhyFigure, std::optional<Axis>, std::size_t, LensKind, unsigned> steadyFor_{};
};

} // namespace viewlab
