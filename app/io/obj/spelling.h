#pragma once

#include "io/model/problems.h"

#include <optional>

/// Respells numbers and indices in the one way that tinyobjloader reads correctly. It takes anything else
/// for 0, or for the digits it starts with, without a word.
namespace viewlab::reader::obj {

struct CleanNumbers {
    std::vector<std::string> numbers; ///< up to the first bad word, and no more than any statement uses
    std::string badWord;              ///< the first that is not a number, if any
    bool hadCommas = false;           ///< within a number
};

CleanNumbers cleanNumbers(std::string_view arguments);

constexpr std::string_view kCommaWarning = "numbers are written with commas: 1,5 is read as 1.5";

/// The corners of an f, l or p statement as " v/vt/vn" each, with 0 for an index left out. Throws Fault.
std::string cleanCorners(std::string_view arguments, LineNumber line);

} // namespace viewlab::reader::obj
