#pragma once

#include "base/geometry.h"

#include <optional>
#include <string>

namespace viewlab {

/// The values a number may take.
struct Range {
    double least = -1e15;
    double most = 1e15;
};

/// A number that people set. It is declared once, and panels, flags and files all check it here.
struct Quantity {
    const char* label;
    Range legal;
    const char* tip;
    const char* unit = "";

    /// Why the value cannot be used, or nothing.
    std::optional<std::string> refusal(double value) const;
};

namespace quantity {

constexpr Range kPositive{1e-12, 1e15};

inline constexpr Quantity kDistance{"D", kPositive, "Distance from the eye to the target."};
inline constexpr Quantity kPolar{
    "φ",
    {0.0, 180.0},
    "Polar angle from the up axis: 0° looks straight down, 90° is level and 180° looks straight up.",
    "°"};
inline constexpr Quantity kAzimuth{"θ", {}, "Azimuth: walks the camera around the up axis.", "°"};
inline constexpr Quantity kRoll{
    "Roll", {}, "Turns the camera about its line of sight, which tilts the horizon.", "°"};
inline constexpr Quantity kEye{
    "Eye", {}, "Where the camera stands, in world coordinates. Courses also call it OBS or Vp."};
inline constexpr Quantity kTarget{
    "Target", {}, "The point that the camera looks at and orbits. Courses also call it VRP."};
inline constexpr Quantity kUp{
    "Up", {}, "The world direction that the camera holds upright. It must not lie along the line of sight."};

inline constexpr Quantity kFov{"FOV",
                               {0.001, 179.9},
                               "Vertical field of view. A wider angle takes in more, so things look smaller.",
                               "°"};
inline constexpr Quantity kParallelSize{
    "Size", kPositive,
    "The height of the lens's window, t − b. A larger one takes in more, so things look smaller."};
inline constexpr Quantity kNear{
    "Near", {}, "Distance to the near plane. Only what lies between near and far is drawn."};
inline constexpr Quantity kFar{
    "Far", {-1e15, kInfinity}, "Distance to the far plane. Only what lies between near and far is drawn."};
inline constexpr Quantity kAspect{
    "Aspect",
    {1e-6, 1e6},
    "Width over height of the lens's window. If it differs from the viewport's, the picture is stretched."};
inline constexpr Quantity kLeft{
    "Left",
    {},
    "The eye-space x of the left edge of the lens's window, which is stretched over the viewport."};
inline constexpr Quantity kRight{
    "Right",
    {},
    "The eye-space x of the right edge of the lens's window, which is stretched over the viewport."};
inline constexpr Quantity kBottom{
    "Bottom",
    {},
    "The eye-space y of the bottom edge of the lens's window, which is stretched over the viewport."};
inline constexpr Quantity kTop{
    "Top", {}, "The eye-space y of the top edge of the lens's window, which is stretched over the viewport."};
inline constexpr Quantity kObliqueAngle{
    "Angle", {}, "The direction in the picture along which depth runs off.", "°"};
inline constexpr Quantity kObliqueRatio{
    "Ratio", {}, "How long one unit of depth is drawn: 1 is cavalier, 0.5 cabinet and 0 orthographic."};
inline constexpr Quantity kFocalLength{"fx, fy", kPositive,
                                       "Focal lengths in pixels. Longer ones magnify the picture."};
inline constexpr Quantity kPrincipalPoint{
    "cx, cy", {}, "The pixel that the line of sight passes through, counted from the upper left."};
inline constexpr Quantity kMatrixCell{
    "Cell",
    {},
    "One cell of PM. Its row is the clip coordinate it feeds, its column the eye coordinate it multiplies."};

inline constexpr Quantity kPictureSide{
    "Size", {1.0, 16384.0}, "The picture's width and height in pixels. The pane shows it scaled to fit."};
inline constexpr Quantity kViewportCorner{
    "x, y",
    {-16384.0, 16384.0},
    "Where the viewport starts, in pixels from the window origin. It moves the image."};
inline constexpr Quantity kViewportSide{
    "W, H", {1.0, 16384.0}, "The viewport's size in pixels. NDC from -1 to 1 is stretched over it."};
inline constexpr Quantity kDepthRange{
    "Depth",
    {0.0, 1.0},
    "The stored depths at the two ends of the volume. Swapping them makes far surfaces hide near ones."};

} // namespace quantity
} // namespace viewlab
