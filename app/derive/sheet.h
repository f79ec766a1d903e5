#pragma once

#include "views/painter.h"

#include <functional>

namespace viewlab::derive {

/// A rectangle, on the sheet or in a figure's own coordinates.
struct Area {
    dvec2 min{kInfinity};
    dvec2 max{-kInfinity};

    dvec2 size() const { return max - min; }
    dvec2 centre() const { return (min + max) / 2.0; }
    bool holds(const dvec2& point) const { return glm::clamp(point, min, max) == point; }
    Area inset(const dvec2& margin) const { return {min + margin, max - margin}; }
    std::vector<dvec2> corners() const { return {min, {max.x, min.y}, max, {min.x, max.y}}; }
    /// A point that is not finite is left out.
    void add(const dvec2& point);
};

/// From a figure's own coordinates to the sheet.
struct Chart {
    dvec2 scale{1.0};
    dvec2 offset{0.0};

    dvec2 operator()(const dvec2& point) const { return scale * point + offset; }
    dvec2 operator()(double x, double y) const { return (*this)({x, y}); }
    dvec2 back(const dvec2& onSheet) const { return (onSheet - offset) / scale; }
};

enum class Scales { Equal, Free };
enum class Runs { Up, Down };

/// Centres `shown` in `room`.
Chart fitChart(const Area& shown, const Area& room, Scales scales, Runs y = Runs::Up);

/// Edits the document for a pointer at this place on the sheet.
using Dragging = std::function<void(Document&, const dvec2&)>;

struct Grip {
    std::string name;
    std::string hint;
    dvec2 at;
    Dragging drag;
    std::optional<Area> field; ///< a press anywhere in it brings the grip there
};

/// What keeps a figure's scale still from one frame to the next, so that people see what they change move.
struct Steadiness {
    std::vector<Area> extents;
    bool held = false; ///< during a drag
};

struct Ink {
    Color color;
    double width = 1.5;
    bool dashed = false;
};

enum class Align { Left, Centre, Right };

// Sides of an anchor, for labels.
constexpr dvec2 kAbove{0.0, -1.0};
constexpr dvec2 kBelow{0.0, 1.0};
constexpr dvec2 kLeftOf{-1.0, 0.0};
constexpr dvec2 kRightOf{1.0, 0.0};

/// A flat drawing. Its units are pixels at scale 1, from the upper left. Fills lie under all lines.
class Sheet {
public:
    /// Everything shrinks in a picture that has less room than `leastSize`.
    Sheet(const Look& look, const dvec2& leastSize, Steadiness& steadiness);

    const Palette& palette() const { return shot_.palette(); }
    Color color(Tint tint) const { return palette().of(tint); }
    /// For what is there only to find one's way.
    Color faint(double opacity = 1.0) const { return faded(palette().faintInk, opacity); }
    Area whole() const { return {dvec2(0.0), shot_.look.size.vec() / shot_.look.scale}; }
    static double textWidth(std::string_view words);

    /// An extent that holds `wanted`: the one that this call had in the last frame, moved no more than
    /// needed.
    Area steady(Area wanted);
    /// What is drawn from now on is cut to this.
    void clipTo(const Area& area) { clip_ = area; }

    void line(const dvec2& from, const dvec2& to, const Ink& ink);
    void path(const std::vector<dvec2>& points, const Ink& ink);
    void outline(std::vector<dvec2> corners, const Ink& ink);
    void arrow(const dvec2& from, const dvec2& to, const Ink& ink);
    /// A line with a bar across each end, and its name in a gap, or else on one side.
    void measure(const dvec2& from, const dvec2& to, std::string words, const dvec2& side,
                 const Color& color);
    /// Of a convex polygon.
    void fill(const std::vector<dvec2>& corners, const Color& color);
    void dot(const dvec2& at, const Color& color, double diameter = 7.0);
    /// Near the anchor, wherever there is room. Those that come first get the best places.
    void label(std::string words, const dvec2& anchor, const dvec2& side, const Color& color);
    /// Exactly here, where y is the middle of the line.
    void text(std::string words, const dvec2& at, Align align, const Color& color);
    /// A few lines in the middle, in place of a figure.
    void notice(std::string_view words);
    /// A ring, in a picture that can be edited.
    void grip(Grip grip, const Color& color);
    /// For marks that are drawn in three dimensions.
    Painter painter(const dmat4& sheetFromSpace = dmat4(1.0));

    /// Places the labels.
    std::pair<Shot, std::vector<Grip>> finish() &&;

private:
    std::array<dvec4, 4> clipSides() const;

    Shot shot_;
    Area clip_;
    Steadiness& steadiness_;
    std::size_t extentsUsed_ = 0;
    std::vector<Grip> grips_;
    std::vector<std::pair<dvec2, Color>> rings_;
};

} // namespace viewlab::derive
