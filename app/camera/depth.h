#pragma once

#include "camera/pipeline.h"

#include <algorithm>
#include <array>

namespace viewlab {

enum class DepthFormat { Fixed16, Fixed24, Float32 };

constexpr auto choicesOf(DepthFormat /*tag*/) {
    using C = Choice<DepthFormat>;
    return std::array{
        C{DepthFormat::Fixed16, "16", "16-bit", "65,536 evenly spaced depth values."},
        C{DepthFormat::Fixed24, "24", "24-bit", "16.8 million evenly spaced depth values: the usual buffer."},
        C{DepthFormat::Float32, "32f", "32-bit float",
          "Values crowd together near 0, which pays off with reversed Z under a perspective lens."}};
}

/// The depth stored for a point on the line of sight, against its distance d = −z in front of the eye:
/// (rise·d + offset) / (wRise·d + wOffset). Every lens, convention and depth range has this form.
struct DepthCurve {
    double rise = 1.0;
    double offset = 0.0;
    double wRise = 0.0;
    double wOffset = 1.0;

    double storedAt(double distance) const;
    double slopeAt(double distance) const;
    double distanceAt(double stored) const;
    /// Every distance gets the same depth, or none.
    bool flat() const;
};

DepthCurve depthCurve(const Pipeline& pipeline);

/// The distance from this stored depth to the next value that the buffer can hold.
double depthSpacing(DepthFormat format, double stored);

/// The smallest gap between two surfaces at this distance that the buffer tells apart. Infinite for a flat
/// curve.
double depthStep(const Pipeline& pipeline, DepthFormat format, double distance);

/// Distances in front of the eye, measured along the line of sight.
struct DistanceSpan {
    double nearest = kInfinity;
    double furthest = -kInfinity;

    bool empty() const { return !(nearest <= furthest); }
    void add(const DistanceSpan& other) {
        nearest = std::min(nearest, other.nearest);
        furthest = std::max(furthest, other.furthest);
    }
    DistanceSpan within(const DistanceSpan& other) const {
        return {std::max(nearest, other.nearest), std::min(furthest, other.furthest)};
    }
};

/// The stretch of the line of sight that passes the near and far tests, read from PM itself. It may be
/// endless.
DistanceSpan keptDistances(const Pipeline& pipeline);

/// Whether the near test cuts away what is nearer and the far test what is further. Under the identity, and
/// with near beyond far, it is the other way round.
bool nearComesFirst(const Pipeline& pipeline);

/// The distances of the part of a box that lies within the picture's four sides, wherever near and far are.
DistanceSpan distancesInView(const Pipeline& pipeline, const Box& box,
                             const dmat4& worldFromBox = dmat4(1.0));

/// Sets manual near and far planes just outside these distances, and keeps the picture as it is. False, with
/// nothing changed, if the lens has no planes or there is nothing to put them around.
bool fitPlanes(Camera& camera, const Pipeline& pipeline, const DistanceSpan& scene);

} // namespace viewlab
