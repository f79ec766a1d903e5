#pragma once

#include "ui/kit/typeset.h"

#include <vector>

namespace viewlab {

struct GridCell {
    std::string text;
    std::string explanation;           ///< for the status bar and the tooltip
    bool quiet = false;                ///< a plain 0, which the eye should pass over
    Tint tint = Tint::None;            ///< it is framed in this colour
    std::optional<SetFormula> formula; ///< in place of the text
};

/// Cells in square brackets under a title: a matrix, or with one column, a vector.
struct Grid {
    std::string title;
    std::string subtitle;
    std::string explanation;
    std::vector<std::vector<GridCell>> rows;
    std::size_t leastCharacters = 0; ///< in each column, so that changing numbers do not move it
    bool axisLetters = false;        ///< x, y, z and w in front of the rows
    bool lit = false;
    bool clickable = false;
    const char* signBefore = ""; ///< in the gap to its left
};

/// A number in at most about `characters` characters. Fractions of like size get the same decimals, so that
/// their points line up.
GridCell numberCell(double value, int characters);

/// `heading` with the matrix's numbers as its rows.
Grid matrixGrid(Grid heading, const dmat4& matrix, int characters);
Grid vectorGrid(std::string title, std::string explanation, const dvec4& vector, int rows, int characters);

float gridWidth(const Grid& grid);

struct CellPlace {
    int row;
    int column;
};

/// Returns the cell that was clicked.
std::optional<CellPlace> drawGrid(const Grid& grid);

} // namespace viewlab
