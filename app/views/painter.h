#pragma once

#include "views/shot.h"

namespace viewlab {

struct Pen {
    Color color;
    double width = 1.25; ///< at scale 1
    Behind behind = Behind::Hidden;
    bool dashed = false;
    bool rimmed =
        false; ///< for arrows: a rim in the background colour keeps them clear on a face of their own colour
};

/// Draws into a shot's diagram from the coordinates of one space. Only the sides of the picture clip: near
/// and far cut the scene, not its annotations.
class Painter {
public:
    Painter(Shot& shot, const dmat4& clipFromSpace, double opacity = 1.0)
        : shot_(&shot), clipFromSpace_(clipFromSpace), pixelFromNdc_(shot.pixelFromNdc()), opacity_(opacity) {
    }

    /// Draws in pixels from the upper left, over the whole picture.
    static Painter inPixels(Shot& shot);

    Painter within(const dmat4& spaceFromInner) const;
    Painter fadedBy(double factor) const;
    Painter ranked(Rank rank) const;

    const Shot& shot() const { return *shot_; }
    const Palette& palette() const { return shot_->palette(); }
    bool visible() const { return opacity_ > 0.004; }

    /// Where the point lands, if it is in the picture.
    std::optional<dvec3> project(const dvec3& point) const;

    void line(const dvec3& from, const dvec3& to, const Pen& pen) const;
    /// A line whose opacity runs from one factor to the other.
    void fadingLine(const dvec3& from, const dvec3& to, const Pen& pen, const dvec2& opacity) const;
    void outline(std::span<const dvec3> corners, const Pen& pen) const;
    void box(const Box& box, const Pen& pen) const;
    void arrow(const dvec3& from, const dvec3& to, const Pen& pen) const;
    /// centre + cos a · start + sin a · quarter, for a from 0 to `angleDeg`. Returns the middle point.
    dvec3 arc(const dvec3& centre, const dvec3& start, const dvec3& quarter, double angleDeg,
              const Pen& pen) const;
    void fill(std::span<const dvec3> corners, const Color& color, Behind behind = Behind::Hidden) const;
    /// A dot with a rim in the background colour, over everything.
    void dot(const dvec3& point, const Color& color, double diameter) const;
    /// Beside the point, on the side that faces away from `awayFrom`; on the point if the two are equal.
    void label(std::string text, const dvec3& point, const dvec3& awayFrom, const Color& color,
               Behind behind = Behind::Shown) const;

private:
    dvec4 clip(const dvec3& point) const { return clipFromSpace_ * dvec4(point, 1.0); }
    dvec3 pixel(const dvec4& clipPoint) const { return dvec3(pixelFromNdc_ * clipPoint) / clipPoint.w; }
    std::optional<Segment> segment(const dvec3& from, const dvec3& to, const Pen& pen) const;

    Shot* shot_;
    dmat4 clipFromSpace_;
    dmat4 pixelFromNdc_;
    double opacity_;
    Rank rank_ = Rank::Subject; ///< of its labels
};

} // namespace viewlab
