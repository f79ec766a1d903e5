#pragma once

#include "platform/os/input.h"

namespace viewlab {

/// Makes a pointer of one finger, and a pinch of two. A finger presses only once it moves or lifts, for until
/// then it may be the start of a pinch or of a scroll, or a wish for the tooltip.
class Touch {
public:
    /// Returns the pointer's events. It relies on ImGui having seen those before in a frame.
    std::vector<InputEvent> take(const FingersChanged& fingers);

private:
    enum class Gesture { None, Resting, Dragging, Scrolling, Pinching, Spent };

    std::vector<InputEvent> takeOne(const dvec2& pixel, double seconds);
    std::vector<InputEvent> takeTwo(const dvec2& first, const dvec2& second);
    std::vector<InputEvent> takeLift(const FingersChanged& fingers);

    Gesture gesture_ = Gesture::None;
    dvec2 last_{0.0}; ///< of the one finger, or midway between two
    double spread_ = 0.0;
    double startSeconds_ = 0.0;
};

} // namespace viewlab
