#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

/// What the depth buffer stores at each distance, and how fine it is there.
class DepthTab {
public:
    void draw(Desk& desk);
    void dropPictures() { plots_ = {}; }

private:
    void drawFitButton(Desk& desk);
    /// Returns the distance under the pointer.
    std::optional<double> drawPlots(Desk& desk, const dvec2& room);

    LivePicture plots_;
    std::string gain_;                                           ///< what the last fit achieved
    std::optional<std::pair<Camera, DepthFormat>> gainShownFor_; ///< it is out of date once these change
};

} // namespace viewlab
