#pragma once

#include "derive/derivation.h"

/// One function for each figure, and what they share. Each may assume what its row in derivation.cpp asks
/// for.
namespace viewlab::derive {

Derivation deriveLookAt(const Frame& frame);
Derivation deriveSide(const Frame& frame);
Derivation deriveNormalise(const Frame& frame);
Derivation deriveHomogeneous(const Frame& frame);
Derivation deriveDepthCurve(const Frame& frame);
Derivation deriveClipping(const Frame& frame);
Derivation deriveRaster(const Frame& frame);
Derivation deriveBuffers(const Frame& frame);

Derivation doesNotApply(std::string reason, std::optional<Suggestion> suggestion = {});
Suggestion switchTo(LensKind kind, const Pipeline& pipeline);

/// From NDC to the window along one axis, for the traced point.
Step viewportStep(const Frame& frame, int axis);

/// A corner of a triangle of that object's mesh, as a point to trace.
TracedPoint cornerOf(const Mesh& mesh, std::size_t object, std::size_t triangle, int corner);

/// The traced point in eye space.
dvec3 tracedInEye(const Frame& frame);
Symbol eyeSymbol(int axis);
/// "x_ndc" for axis 0 and the space "ndc".
std::string coordinate(int axis, std::string_view space);
/// 1, or −1 for the y of an API where it runs down.
double ndcSign(const Pipeline& pipeline, int axis);

/// The edges of the lens's window along x or y, as terms.
std::pair<Term, Term> windowEdges(const Frame& frame, int axis);

/// `eyePoint` gives the point in eye space for a place on the sheet.
Grip pointGrip(const Pipeline& pipeline, const dvec2& at, std::function<dvec3(const dvec2&)> eyePoint);
/// For a chart whose x is the distance from the eye.
Grip planeGrip(const Pipeline& pipeline, ClipPlane plane, const dvec2& at, const Chart& chart);

} // namespace viewlab::derive
