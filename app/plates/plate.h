#pragma once

#include "derive/sheet.h"
#include "views/figure.h"

// What goes into a picture file, from the window or from the command line.

namespace viewlab {

enum class PlateKind { Camera, Observer, Panes, Pair, DepthPlot, Why, Compared, Front, Top, Side };

constexpr auto choicesOf(PlateKind /*tag*/) {
    using C = Choice<PlateKind>;
    return std::array{
        C{PlateKind::Camera, "camera", "Camera view", "What the camera sees."},
        C{PlateKind::Observer, "observer", "Observer", "The scene and the camera from outside."},
        C{PlateKind::Panes, "panes", "All panes",
          "The panes of the layout together, or the camera view with the open figure."},
        C{PlateKind::Pair, "compare", "Compare's pair", "One camera through two lenses, side by side."},
        C{PlateKind::DepthPlot, "depth-plot", "Depth plot", "The Depth tab's two graphs."},
        C{PlateKind::Why, "why", "Why figure", "The present step of the Why tab's figure."},
        C{PlateKind::Compared, "compared", "Right-hand lens", "The right half of Compare."},
        C{PlateKind::Front, "front", "Front", "The scene and the camera, square on from the front."},
        C{PlateKind::Top, "top", "Top", "The scene and the camera from above."},
        C{PlateKind::Side, "side", "Side", "The scene and the camera, square on from the right."}};
}

struct PlateSetup {
    PlateKind kind = PlateKind::Camera;
    Look look;
    std::optional<double> markScale; ///< absent: lines and labels grow with the picture
    bool labels = true;
    Fit fit = Fit::Volume;
    Sphere planFocus; ///< the part of the framing that the front, top and side views show, in units of its
                      ///< radius
    /// The size that the camera takes its shape and pixels from. Absent: that of its share of the plate.
    std::optional<PixelSize> cameraRoom;
    std::optional<std::size_t> followed; ///< the object whose point or triangle a derivation takes
    /// Room kept below the pictures. With any, the plate has exactly the look's size.
    std::optional<std::size_t> captionLines;
};

/// How many lines the caption needs in such a plate.
std::size_t captionLinesOf(std::string_view caption, const PlateSetup& setup);

/// The frame that the plate's camera has.
Frame plateFrame(Document document, const PlateSetup& setup);

/// `steadiness` carries a derivation's scale from one plate to the next.
Plate plateOf(const Frame& frame, const Framing& framing, const PlateSetup& setup,
              derive::Steadiness& steadiness, std::string_view caption = {});

inline Plate plateOf(const Frame& frame, const Framing& framing, const PlateSetup& setup) {
    derive::Steadiness fresh;
    return plateOf(frame, framing, setup, fresh);
}

} // namespace viewlab
