#include "camera/formula_text.h"

#include "base/text.h"

#include <algorithm>
#include <cmath>

namespace viewlab {

namespace {

constexpr const char* kUndefined = "undefined";

} // namespace

Math Math::tinted(Tint color) const {
    Math copy = *this;
    copy.tint = color;
    return copy;
}

namespace math {

using Kind = Math::Kind;

Math row(std::vector<Math> parts) {
    return {Kind::Row, "", std::move(parts)};
}

Math symbol(std::string name, Tint tint) {
    return {Kind::Symbol, std::move(name), {}, 1, tint};
}

Math number(double value, int digits, const char* unit) {
    if (std::isnan(value)) {
        return word(kUndefined);
    }
    const std::string size = std::isinf(value) ? "∞" : formatNumber(std::abs(value), digits);
    return {Kind::Number, (value < 0.0 ? "−" : "") + size + unit};
}

Math word(std::string text) {
    return {Kind::Word, std::move(text)};
}

Math sign(std::string text) {
    return {Kind::Sign, std::move(text)};
}

Math relation(Math left, std::string sign, Math right) {
    return row({std::move(left), {Kind::Relation, std::move(sign)}, std::move(right)});
}

Math fraction(Math top, Math bottom) {
    return {Kind::Fraction, "", {std::move(top), std::move(bottom)}};
}

Math brackets(Math inside) {
    return {Kind::Brackets, "", {std::move(inside)}};
}

Math length(Math vector) {
    return {Kind::Bars, "", {std::move(vector)}};
}

Math tuple(const std::vector<Math>& parts) {
    Math list;
    for (const Math& part : parts) {
        if (!list.parts.empty()) {
            list.parts.push_back(sign(", "));
        }
        list.parts.push_back(part);
    }
    return brackets(std::move(list));
}

Math tuple(const dvec3& vector) {
    const dvec4 v = withoutNoise(dvec4(vector, 0.0));
    return tuple(std::vector{number(v.x), number(v.y), number(v.z)});
}

Math tuple(const dvec4& vector) {
    const dvec4 v = withoutNoise(vector);
    return tuple(std::vector{number(v.x), number(v.y), number(v.z), number(v.w)});
}

Math matrix(std::vector<Math> cells, std::size_t columns) {
    return {Kind::Matrix, "", std::move(cells), columns};
}

Math matrix(const dmat4& numbers) {
    std::vector<Math> cells;
    cells.reserve(16);
    for (int cell = 0; cell < 16; ++cell) {
        cells.push_back(number(withoutNoise(rowOf(numbers, cell / 4))[cell % 4], 3));
    }
    return matrix(std::move(cells), 4);
}

} // namespace math

std::string plainText(const Math& formula) {
    using Kind = Math::Kind;
    std::string inside;
    for (std::size_t i = 0; i < formula.parts.size(); ++i) {
        if (i > 0 && formula.kind != Kind::Row) {
            inside += formula.kind == Kind::Fraction ? "/" : i % formula.columns == 0 ? "; " : ", ";
        }
        inside += plainText(formula.parts[i]);
    }
    switch (formula.kind) {
    case Kind::Brackets:
    case Kind::SlashBrackets: return "(" + inside + ")";
    case Kind::Bars: return "|" + inside + "|";
    case Kind::Matrix: return "[" + inside + "]";
    case Kind::Relation: return " " + formula.text + " ";
    default: return formula.text + inside;
    }
}

bool isUndefined(const Math& formula) {
    return (formula.kind == Math::Kind::Word && formula.text == kUndefined) ||
           std::ranges::any_of(formula.parts, isUndefined);
}

std::string legibleSymbol(const std::string& symbol) {
    return symbol == "l" ? "ℓ" : symbol;
}

bool isOneLetter(std::string_view name) {
    return !name.empty() && takeCodePoint(name) > '9' && name.empty();
}

} // namespace viewlab
