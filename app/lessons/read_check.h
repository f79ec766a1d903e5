#pragma once

#include "io/scene_file/json_node.h"
#include "lessons/check.h"

namespace viewlab {

/// The objects it names must be in the solution.
Check readCheck(const JsonNode& node, const Document& solution);

/// A text, or a list of paragraphs. Empty if the key is absent.
std::string readProse(const std::optional<JsonNode>& node);

/// Whether it takes a value from the step's solution.
bool asksTheSolution(const Check& given);

} // namespace viewlab
