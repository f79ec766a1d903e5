#pragma once

#include "views/shot.h"

#include <functional>
#include <map>

namespace viewlab {

/// Surfaces that differ only in where they are, to be drawn in one call.
struct Crowd {
    std::vector<glm::mat3x4> eyeFromStoredRows;
};

struct Crowds {
    std::map<std::size_t, Crowd> byFirstSurface;
    std::vector<bool> isMember; ///< for each surface
};

/// Of those that `mayJoin`. Only where there are so many that a draw for each would be felt, since a crowd is
/// drawn in the turn of its first member.
Crowds findCrowds(const Shot& shot, const std::function<bool(const Surface&)>& mayJoin);

} // namespace viewlab
