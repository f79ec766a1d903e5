#pragma once

#include "io/model/geometry.h"

namespace viewlab::reader {

/// Cuts anew each polygon that its fan does not cover exactly.
void triangulateFaces(Geometry& geometry, Warnings& warnings, const Stage& stage);

} // namespace viewlab::reader
