#pragma once

#include "camera/term.h"
#include "scene/document.h"

#include <functional>

namespace viewlab::derive {

enum class MatrixName { Model, View, Projection, Product, Viewport };

/// A matrix cell, and what a step has worked it out to be.
struct DerivedCell {
    MatrixName matrix;
    int row;
    int column;
    double value;
    Tint tint = Tint::None;
};

/// Things that are equal: as a rule a name, its formula, the same in numbers, and the result.
struct Line {
    std::vector<Math> sides;
    std::vector<double> values; ///< the result's numbers, unrounded
};

/// An edit that gives a step something to show.
struct Suggestion {
    const char* label;
    std::function<void(Document&)> make;
};

struct Step {
    std::string title;
    std::string words; ///< with subscripts, as base/subscripts.h marks them
    std::vector<Line> lines;
    std::vector<DerivedCell> cells;
    std::optional<Suggestion> suggestion;
};

/// name = symbols = numbers = value, without a side that says nothing new. The value has the name's tint.
Line worked(const Math& name, const Term& term, int digits = 4);
/// The sides, and then the vector in the tint of the first.
Line workedVector(std::vector<Math> sides, const dvec3& value);
Line workedVector(std::vector<Math> sides, const dvec4& value);
/// "left = right" in symbols and again in numbers, for a condition that the working has to meet.
Line condition(const Term& left, double right, Tint tint);

/// The cells of one row. Those that are plain zeros are not lit.
std::vector<DerivedCell> derivedRow(MatrixName matrix, int row, const dvec4& values, Tint tint);

/// A number for a label, with a real minus sign.
std::string labelNumber(double value, int digits = 3);

} // namespace viewlab::derive
