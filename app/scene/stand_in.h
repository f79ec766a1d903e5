#pragma once

#include "scene/mesh.h"

#include <functional>

namespace viewlab {

/// A coarse copy with about `primitives` triangles, lines and points, in the same place and colours.
/// `simplified` is the reply to simplifyingRequest, if an errand has done that part.
Mesh makeStandIn(const Mesh& mesh, std::size_t primitives, const std::optional<std::string>& simplified = {});

std::string simplifyingRequest(const Mesh& mesh, std::size_t primitives);
/// An ErrandWork.
std::string simplifyRequested(std::string_view request, const std::function<void(float)>& report);

} // namespace viewlab
