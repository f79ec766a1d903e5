#pragma once

#include "camera/notation.h"
#include "io/scene_file/json_node.h"
#include "scene/why.h"

/// The "why" and "notation" keys of a scene.
namespace viewlab {

void readWhy(const JsonNode& node, Why& why);
Json whyJson(const Why& why);

/// A built-in notation's id, or what a notation file holds.
Notation readNotation(const JsonNode& node);
Json notationJson(const Notation& notation);

} // namespace viewlab
