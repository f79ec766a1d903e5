#pragma once

#include "base/geometry.h"

#include <string>

namespace viewlab {

/// A colour that ties a part of a formula to a part of a figure and to a matrix cell.
enum class Tint { None, X, Y, Z, First, Second, Third, Good, Bad };

/// Mathematics as it is written, for the window, plain text and LaTeX to set each in its own way.
struct Math {
    enum class Kind {
        Row,
        Symbol, ///< "x" or "x_min"
        Number,
        Word, ///< upright, as a function's name is
        Sign,
        Relation,
        Fraction,
        Brackets,
        SlashBrackets, ///< needed only where a fraction is written with a slash
        Bars,
        Matrix ///< its cells, row by row
    };

    Kind kind = Kind::Row;
    std::string text;
    std::vector<Math> parts;
    std::size_t columns = 1;
    Tint tint = Tint::None; ///< None: that of what it is part of

    Math tinted(Tint color) const;
};

namespace math {

Math row(std::vector<Math> parts);
Math symbol(std::string name, Tint tint = Tint::None);
Math number(double value, int digits = 4, const char* unit = "");
Math word(std::string text);
Math sign(std::string text);
/// `sign` is "=", "<", "≤" or the like.
Math relation(Math left, std::string sign, Math right);
Math fraction(Math top, Math bottom);
Math brackets(Math inside);
Math length(Math vector);
/// "(a, b, c)"
Math tuple(const std::vector<Math>& parts);
Math tuple(const dvec3& vector);
Math tuple(const dvec4& vector);
Math matrix(std::vector<Math> cells, std::size_t columns);
Math matrix(const dmat4& numbers);

} // namespace math

/// On one line: "2n/(r−l)".
std::string plainText(const Math& formula);

/// Whether one of its numbers is NaN.
bool isUndefined(const Math& formula);

/// With ℓ for an l that stands alone, which in our typeface would pass for an I or a bar.
std::string legibleSymbol(const std::string& symbol);

/// One letter, which is set slanted. Several are a word, and stay upright.
bool isOneLetter(std::string_view name);

} // namespace viewlab
