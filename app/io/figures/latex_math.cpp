#include "base/text.h"
#include "io/figures/latex.h"

#include <fmt/format.h>

#include <map>

namespace viewlab {
namespace {

std::string texName(std::string_view name) {
    const std::string text = latexText(name);
    if (isOneLetter(name) && (text.size() == 1 || text.starts_with('$'))) {
        return text.size() == 1 ? text : "{" + text.substr(1, text.size() - 2) + "}";
    }
    return "\\text{" + text + "}";
}

std::string texSymbol(std::string_view symbol) {
    const std::size_t at = symbol.find('_');
    return at == std::string_view::npos
               ? texName(symbol)
               : fmt::format("{}_{{{}}}", texName(symbol.substr(0, at)), texName(symbol.substr(at + 1)));
}

std::string texSigns(std::string_view text) {
    static const std::map<char32_t, const char*> signs{
        {U'−', "-"},     {U'·', "\\cdot "}, {U'×', "\\times "}, {U'÷', "\\div "},
        {U'≤', "\\le "}, {U'≥', "\\ge "},   {U'∞', "\\infty "}, {U'°', "^\\circ "}};
    std::string latex;
    while (!text.empty()) {
        const char32_t character = takeCodePoint(text);
        latex +=
            signs.contains(character) ? signs.at(character) : std::string(1, static_cast<char>(character));
    }
    return latex;
}

std::string texPower(std::string_view number) {
    const std::size_t at = number.find('e');
    if (at == std::string_view::npos) {
        return texSigns(number);
    }
    double exponent = 0.0;
    const std::string_view rest = number.substr(number.find_first_not_of('+', at + 1));
    const char* end = readDouble(rest, exponent).ptr;
    return fmt::format("{{{} \\cdot 10^{{{}}}}}{}", texSigns(number.substr(0, at)), exponent,
                       texSigns(rest.substr(end - rest.data())));
}

/// As in the window, a fraction inside another or inside brackets is written with a slash.
std::string texMath(const Math& formula, bool inner, bool slashed = false) {
    using Kind = Math::Kind;
    const auto part = [&](std::size_t i) {
        return texMath(formula.parts[i], true, inner && formula.kind == Kind::Fraction);
    };
    std::string latex;
    switch (formula.kind) {
    case Kind::Symbol: return texSymbol(formula.text);
    case Kind::Number: return texPower(formula.text);
    case Kind::Word:
        return formula.text == "sin" || formula.text == "cos" || formula.text == "tan"
                   ? "\\" + formula.text + " "
                   : "\\text{" + latexText(formula.text) + "}";
    case Kind::Sign:
    case Kind::Relation: return " " + texSigns(formula.text) + " ";
    case Kind::Fraction:
        return inner ? part(0) + "/" + part(1) : fmt::format("\\frac{{{}}}{{{}}}", part(0), part(1));
    case Kind::SlashBrackets: return slashed ? "(" + part(0) + ")" : part(0);
    case Kind::Brackets: return "(" + part(0) + ")";
    case Kind::Bars: return "\\lvert " + part(0) + "\\rvert ";
    case Kind::Matrix:
        for (std::size_t i = 0; i < formula.parts.size(); ++i) {
            latex += (i == 0 ? "" : i % formula.columns == 0 ? " \\\\ " : " & ") + part(i);
        }
        return "\\begin{pmatrix} " + latex + " \\end{pmatrix}";
    case Kind::Row: break;
    }
    for (const Math& each : formula.parts) {
        latex += texMath(each, inner);
    }
    return latex;
}

} // namespace

std::string latexMath(const Math& formula) {
    return texMath(formula, false);
}

} // namespace viewlab
