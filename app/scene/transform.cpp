#include "scene/transform.h"

#include <cmath>

namespace viewlab {
namespace {

Factor factorOf(const Transform& transform, char letter) {
    if (letter == 'T') {
        return {"T", "It moves.", translation(transform.translate)};
    }
    if (letter == 'S') {
        return {"S", "It scales.", scaling(transform.scale)};
    }
    dmat4 turn(1.0);
    for (int axis = 2; axis >= 0; --axis) {
        if (transform.rotateDeg[axis] != 0.0) {
            turn *= rotationDeg(transform.rotateDeg[axis], dmat3(1.0)[axis]);
        }
    }
    return {"R", "It turns about x, then y, then z.", turn};
}

} // namespace

dmat4 Transform::matrix() const {
    const char* const letters = choiceOf(order).key;
    const dmat4 product = factorOf(*this, letters[0]).matrix * factorOf(*this, letters[1]).matrix *
                          factorOf(*this, letters[2]).matrix;
    return extra == dmat3(1.0) ? product : product * dmat4(extra);
}

std::vector<Factor> Transform::factors() const {
    std::vector<Factor> all;
    if (extra != dmat3(1.0)) {
        all.push_back(
            {"K", "It does what a move, a turn and a scale cannot, such as a shear.", dmat4(extra)});
    }
    for (int i = 2; i >= 0; --i) {
        all.push_back(factorOf(*this, choiceOf(order).key[i]));
    }
    return all;
}

Transform Transform::partWay(double share) const {
    return {share * translate, share * rotateDeg, glm::mix(dvec3(1.0), scale, share), order,
            dmat3(1.0) + (extra - dmat3(1.0)) * share};
}

void Transform::shift(const dvec3& travel) {
    dmat3 actsAfter(1.0);
    for (const char* letter = choiceOf(order).key; *letter != 'T'; ++letter) {
        actsAfter *= dmat3(factorOf(*this, *letter).matrix);
    }
    if (const dvec3 moved = translate + glm::inverse(actsAfter) * travel;
        !quantity::kTranslate.refusal(glm::length(moved))) {
        translate = moved;
    }
}

std::optional<Transform> Transform::of(const dmat4& matrix, double relativeError) {
    Transform parts{.translate = dvec3(matrix[3])};
    dmat3 turn(matrix);
    for (int axis = 0; axis < 3; ++axis) {
        parts.scale[axis] =
            glm::length(turn[axis]) * (axis == 2 && glm::determinant(turn) < 0.0 ? -1.0 : 1.0);
        turn[axis] /= parts.scale[axis];
    }
    // With x turned onto the z axis, the turns about x and about z are one.
    const double level = std::hypot(turn[0].x, turn[0].y);
    const double aboutZ = level < 1e-6 ? 0.0 : std::atan2(turn[0].y, turn[0].x);
    const dmat3 rest = dmat3(rotationDeg(-glm::degrees(aboutZ), {0, 0, 1})) * turn;
    parts.rotateDeg =
        glm::degrees(dvec3(std::atan2(-rest[2].y, rest[1].y), std::atan2(-turn[0].z, level), aboutZ)) + 0.0;
    // Of the two sets of angles, a turn about y alone should not come out as (180°, 60°, 180°).
    if (dvec3& angles = parts.rotateDeg; std::abs(angles.x) + std::abs(angles.z) > 180.0) {
        const auto halfTurned = [](double angleDeg) { return std::remainder(angleDeg + 180.0, 360.0) + 0.0; };
        angles = {halfTurned(angles.x), halfTurned(-angles.y), halfTurned(angles.z)};
    }
    const dmat4 again = parts.matrix();
    for (int column = 0; column < 4; ++column) {
        const bool isLegal = column == 3 || !(quantity::kScale.refusal(parts.scale[column]) ||
                                              quantity::kTranslate.refusal(parts.translate[column]));
        if (!isLegal ||
            !(glm::distance(again[column], matrix[column]) <= relativeError * glm::length(matrix[column]))) {
            return std::nullopt;
        }
    }
    return parts;
}

Transform Transform::holding(const dmat4& matrix, double relativeError) {
    Transform parts = of(dmat4(dmat3(matrix)), relativeError).value_or(Transform{.extra = dmat3(matrix)});
    parts.translate = dvec3(matrix[3]);
    return parts;
}

} // namespace viewlab
