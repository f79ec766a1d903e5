#pragma once

#include "io/obj/contents.h"

namespace viewlab::obj {

/// Removes the faces, lines and points that use a vertex whose position is NaN, with a warning. The vertices
/// keep their numbers. Throws Fault if nothing is left.
void leaveOutUndefinedVertices(Contents& contents, Warnings& warnings);

} // namespace viewlab::obj
