#pragma once

#include "ui/panes/pane_input.h"
#include "ui/panes/why_pane.h"

namespace viewlab {

/// One picture with its header. Input comes early in a frame and drawing late, so that the picture and the
/// panels show the same state.
class Pane {
public:
    explicit Pane(PaneKind kind) : kind_(kind), input_(kind) {}

    PaneKind kind() const { return kind_; }
    /// The size that the picture has in a pane of this size.
    PixelSize pictureRoom(const Rect& rect) const { return partsOf(rect).picture.pixels(); }

    void takeInput(Desk& desk, const Rect& rect);
    /// With `withPicture` false, the last picture stays: the frame will not be shown.
    void draw(Desk& desk, const Rect& rect, bool withPicture);

    /// The shot on screen, and where its upper left corner is.
    const Shot& shot() const { return shot_; }
    dvec2 origin() const { return origin_; }

private:
    struct Parts {
        Rect header;
        Rect picture;
        Rect footer;
    };

    Parts partsOf(Rect rect) const;
    std::string windowId(const char* part) const;

    PaneKind kind_;
    double footerHeight_ = 0.0; ///< at scale 1
    PaneInput input_;
    WhyPane why_;
    Shot shot_;
    dvec2 origin_{0.0};
    LivePicture picture_;
    LivePicture inset_;
};

} // namespace viewlab
