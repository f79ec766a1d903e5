#pragma once

#include "base/limits.h"
#include "plates/plate.h"

namespace viewlab {

enum class Animated { Stage, Distance, Phi, Theta, Fov, Near, Far, Slides };

constexpr auto choicesOf(Animated /*tag*/) {
    using C = Choice<Animated>;
    return std::array{
        C{Animated::Stage, "stage", "Stage", "Through the spaces, from 0 (object) to 5 (window)."},
        C{Animated::Distance, "distance", "D", "The eye's distance from the target."},
        C{Animated::Phi, "phi", "φ", "The angle from the up axis."},
        C{Animated::Theta, "theta", "θ", "The angle around the up axis."},
        C{Animated::Fov, "fov", "FOV", "The vertical field of view."},
        C{Animated::Near, "near", "Near", "The distance to the near plane."},
        C{Animated::Far, "far", "Far", "The distance to the far plane."},
        C{Animated::Slides, "slides", "Slides", "Glides from each bookmark to the next, with its caption."}};
}

/// The name and the range of what is animated. Slides have none.
Quantity quantityOf(Animated what);

struct Animation {
    Animated what = Animated::Theta;
    double from = 0.0;
    double to = 360.0;
    std::optional<int> frames; ///< absent: enough to look smooth
    double framesPerSecond = 25.0;
};

int usualFrameCount(const Animation& animation, std::size_t bookmarks);

namespace quantity {
inline constexpr Quantity kFrames{
    "Frames", {2.0, limits::kAnimationFrames}, "How many pictures there are, with the first and the last."};
inline constexpr Quantity kFramesPerSecond{
    "Rate",
    {1.0, 50.0},
    "Frames a second. A GIF also rests at its ends, at each space and at each slide.",
    " fps"};
} // namespace quantity

/// The frames of an animation, made one at a time.
class Film {
public:
    /// Throws UsageError if this scene cannot be animated so.
    Film(Document document, const Animation& animation, const PlateSetup& setup);

    int frameCount() const { return frames_; }
    /// All have one size.
    Plate plate(int frame);
    /// How long a GIF shows it.
    double seconds(int frame) const;

private:
    void prepareSweep();
    void prepareSlides();
    double valueAt(int frame) const;
    int frameOfSlide(std::size_t slide) const;
    /// The one that the frame shows or is on its way to.
    std::size_t slideAt(int frame) const;
    /// The scene once the bookmarks up to this one have been shown.
    Document atSlide(std::size_t slide) const;

    Document document_;
    std::vector<Bookmark> bookmarks_; ///< kept out of the document, which is copied for each frame
    Animation animation_;
    PlateSetup setup_;
    int frames_;
    Framing framing_;
    derive::Steadiness steadiness_;
};

} // namespace viewlab
