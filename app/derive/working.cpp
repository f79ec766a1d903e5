#include "derive/working.h"

namespace viewlab::derive {
namespace {

/// What is left of a sum that should be 0.
double withoutResidue(double value) {
    return std::abs(value) < 1e-13 ? 0.0 : value;
}

void addSide(Line& line, const Math& side) {
    if (!line.sides.empty() && plainText(line.sides.back()) == plainText(side)) {
        line.sides.pop_back();
    }
    if (plainText(side) != "−0") {
        line.sides.push_back(side);
    }
}

} // namespace

Line worked(const Math& name, const Term& term, int digits) {
    // Only a division by 0 gives infinity here, and its sign would mean nothing.
    const double result = std::isinf(term.value()) ? std::nan("") : withoutResidue(term.value());
    Line line{{}, {term.value()}};
    for (const Math& side :
         {name, term.inSymbols(), term.inNumbers(), math::number(result, digits).tinted(name.tint)}) {
        addSide(line, side);
    }
    return line;
}

Line workedVector(std::vector<Math> sides, const dvec3& value) {
    sides.push_back(math::tuple(value).tinted(sides.front().tint));
    return {std::move(sides), {value.x, value.y, value.z}};
}

Line workedVector(std::vector<Math> sides, const dvec4& value) {
    sides.push_back(math::tuple(value).tinted(sides.front().tint));
    return {std::move(sides), {value.x, value.y, value.z, value.w}};
}

Line condition(const Term& left, double right, Tint tint) {
    return {{left.inSymbols(), left.inNumbers(), math::number(right).tinted(tint)}, {left.value()}};
}

std::vector<DerivedCell> derivedRow(MatrixName matrix, int row, const dvec4& values, Tint tint) {
    std::vector<DerivedCell> cells;
    cells.reserve(4);
    for (int column = 0; column < 4; ++column) {
        cells.push_back({matrix, row, column, values[column], values[column] == 0.0 ? Tint::None : tint});
    }
    return cells;
}

std::string labelNumber(double value, int digits) {
    return math::number(withoutResidue(value), digits).text;
}

} // namespace viewlab::derive
