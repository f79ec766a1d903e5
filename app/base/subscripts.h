#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Labels and prose with subscripts in them. Control characters mark those, so that an underscore in a
/// user's own text stays one.
namespace viewlab {

// Relative to the size of the text.
constexpr double kSubscriptSize = 0.76;
constexpr double kSubscriptDrop = 0.2;

/// A symbol such as "x_min", with what follows its underscore marked as a subscript.
std::string subscripted(std::string_view symbol);

struct TextRun {
    std::string_view text;
    bool isSubscript = false;
};

/// None is empty.
std::vector<TextRun> textRuns(std::string_view text);

} // namespace viewlab
