#pragma once

#include "io/picture_format.h"
#include "ui/panes/pane_figure.h"

namespace viewlab {

/// Saves any pane as a picture of any size.
class ExportDialog {
public:
    void draw(Desk& desk);

private:
    PaneKind pane_ = PaneKind::Camera;
    PictureFormat format_ = PictureFormat::Png;
    std::optional<Theme> theme_;
    dvec2 size_{1920.0, 1080.0};
    bool transparent_ = false;
    bool keepPixels_ = true;
};

} // namespace viewlab
