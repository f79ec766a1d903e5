#pragma once

#include "camera/factors.h"
#include "camera/quantity.h"

namespace viewlab {

/// The order of translate, rotate and scale in their product. The one on the right acts first.
enum class TransformOrder { Trs, Tsr, Rts, Rst, Str, Srt };

constexpr auto choicesOf(TransformOrder /*tag*/) {
    using C = Choice<TransformOrder>;
    using enum TransformOrder;
    return std::array{
        C{Trs, "TRS", "T · R · S",
          "Scales, turns, then moves: the usual order. The object turns on the spot."},
        C{Tsr, "TSR", "T · S · R", "Turns, scales, then moves. An uneven scale shears the turned object."},
        C{Rts, "RTS", "R · T · S",
          "Scales, moves, then turns. The turn swings the object round its parent's origin."},
        C{Rst, "RST", "R · S · T", "Moves, scales, then turns. The move is scaled, and swung round."},
        C{Str, "STR", "S · T · R", "Turns, moves, then scales. The move is scaled too."},
        C{Srt, "SRT", "S · R · T", "Moves, turns, then scales. The move is swung round, and scaled."}};
}

/// From an object's space to its parent's. R is rotate z · rotate y · rotate x.
struct Transform {
    dvec3 translate{0.0};
    dvec3 rotateDeg{0.0};
    dvec3 scale{1.0};
    TransformOrder order = TransformOrder::Trs;
    dmat3 extra{1.0}; ///< K, which acts first: a shear, or anything else that the three cannot say

    dmat4 matrix() const;
    /// In the order in which they act: the matrix is last · … · first. K is left out where it is idle.
    std::vector<Factor> factors() const;
    /// Its numbers this share of the way from those that change nothing.
    Transform partWay(double share) const;
    /// Changes `translate` so that the object shifts by this much in its parent's space, if it can.
    void shift(const dvec3& travel);

    /// As T·R·S, with each column this close to the matrix's. Absent for one that shears, flattens or
    /// projects.
    static std::optional<Transform> of(const dmat4& matrix, double relativeError = 1e-5);
    /// The same for any affine matrix, with K where it is needed.
    static Transform holding(const dmat4& matrix, double relativeError);
    bool operator==(const Transform&) const = default;
};

namespace quantity {

inline constexpr Quantity kTranslate{
    "Move", {}, "Moves the object through its parent's space, or the world if it has no parent."};
inline constexpr Quantity kRotate{"Rotate", {}, "Turns the object about x, then y, then z.", "°"};
inline constexpr Quantity kScale{
    "Scale", {}, "Stretches the object along x, y and z. A negative factor mirrors it."};

} // namespace quantity
} // namespace viewlab
