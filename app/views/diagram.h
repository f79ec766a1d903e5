#pragma once

#include "base/color.h"
#include "base/geometry.h"

#include <optional>
#include <span>
#include <string>

namespace viewlab {

// What is drawn around the objects: grids, axes, the view volume, marks and labels. It is already clipped
// and projected: x and y are pixels from the picture's upper left corner, and z is the stored depth.

/// What happens to a mark behind a surface.
enum class Behind { Hidden, Faint, Shown };

/// Has round ends, so a segment of no length is a dot.
struct Segment {
    dvec3 from;
    dvec3 to;
    Color fromColor;
    Color toColor;
    double width = 1.0;
    double dashLength = 0.0; ///< 0 for a solid line
    Behind behind = Behind::Hidden;

    bool operator==(const Segment&) const = default;
};

/// A convex polygon.
struct Fill {
    std::vector<dvec3> corners;
    Color color;
    Behind behind = Behind::Hidden;

    bool operator==(const Fill&) const = default;
};

/// What a label names. Where room runs out, the later kinds go first.
enum class Rank { Subject, Camera, Guide };

struct Label {
    std::string text;
    dvec2 anchor;
    dvec2 away{0.0}; ///< the side of the anchor it would rather be on; zero to sit on the anchor
    Color color;
    dvec2 corner{0.0};           ///< the upper left of the text, as placeLabels sets it
    std::optional<double> depth; ///< of its anchor, if a face in front of that hides the label
    bool pinned = false;         ///< it stays at `corner`

    Rank rank = Rank::Subject;

    bool operator==(const Label&) const = default;
};

struct Diagram {
    std::vector<Fill> fills;
    std::vector<Segment> segments;
    std::vector<Label> labels;
    double labelEmPixels = 12.5;

    bool operator==(const Diagram&) const = default;
};

/// Puts each label beside its anchor, inside the picture and clear of those of a higher rank and those before
/// it. One with no room is dropped. It keeps off the `avoided` lines too, as far as it can.
void placeLabels(Diagram& diagram, PixelSize size, std::span<const Segment> avoided = {});

} // namespace viewlab
