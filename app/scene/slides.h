#pragma once

#include "scene/document.h"

namespace viewlab {

/// What the document shows now, with no caption.
Slide slideOf(const Document& document);

/// Sets the camera and, for a slide, all else that it keeps.
void showBookmark(Document& document, const Bookmark& bookmark);

bool showsBookmark(const Document& document, const Bookmark& bookmark);

/// The way from one view of a scene to another, in a picture of a given size.
class Glide {
public:
    Glide(const Document& from, const Bookmark& to, PixelSize picture);

    /// Longer where it passes through more spaces, and 0 where there is nothing to blend.
    double seconds() const;

    /// Slow at both ends.
    static double eased(double share);

    /// Shows the view at this share of the time. What cannot be blended, such as the layout, is the new one's
    /// from the start.
    void show(Document& document, double share) const;

private:
    Bookmark to_;
    Camera start_; ///< it and `end_` have the planes that are in effect, and one kind of lens
    Camera end_;
    Observer observer_;
};

} // namespace viewlab
