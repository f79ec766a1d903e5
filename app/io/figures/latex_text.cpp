#include "io/figures/latex.h"

#include "base/text.h"

#include <fmt/format.h>

#include <map>

namespace viewlab {
namespace {

/// Letters that LaTeX reads as UTF-8 and can set in its default fonts.
constexpr std::string_view kLatexLetters = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
                                           "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŸŹźŻżŽž¡¿–—‘’“”";

/// From α (U+03B1) to ω.
constexpr std::array kGreekLetters{
    "\\alpha", "\\beta",   "\\gamma",   "\\delta",  "\\epsilon", "\\zeta", "\\eta",  "\\theta", "\\iota",
    "\\kappa", "\\lambda", "\\mu",      "\\nu",     "\\xi",      "o",      "\\pi",   "\\rho",   "\\varsigma",
    "\\sigma", "\\tau",    "\\upsilon", "\\varphi", "\\chi",     "\\psi",  "\\omega"};

std::string latexCharacter(char32_t codePoint) {
    std::string character;
    appendUtf8(character, codePoint);
    if (codePoint == '\n' || codePoint == '\t') {
        return " ";
    }
    if (codePoint < 0x80) {
        // The default text font has other glyphs at these codes, and the typewriter font has the right ones.
        if (std::string_view(R"(\{}_^~<>|")").find(character) != std::string_view::npos) {
            return fmt::format("\\texttt{{\\char{}}}", static_cast<int>(codePoint));
        }
        if (std::string_view("#$%&").find(character) != std::string_view::npos) {
            return "\\" + character;
        }
        // The braces stop ligatures such as -- and ?`.
        return std::string_view("-`'").find(character) != std::string_view::npos ? "{}" + character
                                                                                 : character;
    }
    if (codePoint >= U'α' && codePoint <= U'ω') {
        return fmt::format("${}$", kGreekLetters[codePoint - U'α']);
    }
    static const std::map<char32_t, const char*> signs{
        {U'−', "-"},       {U'·', "\\cdot"},  {U'×', "\\times"},  {U'÷', "\\div"},  {U'≤', "\\le"},
        {U'≥', "\\ge"},    {U'∞', "\\infty"}, {U'°', "^\\circ"},  {U'′', "'"},      {U'Γ', "\\Gamma"},
        {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"}, {U'Π', "\\Pi"},   {U'Σ', "\\Sigma"},
        {U'Φ', "\\Phi"},   {U'Ψ', "\\Psi"},   {U'ℓ', "l"},        {U'Ω', "\\Omega"}};
    if (signs.contains(codePoint)) {
        return fmt::format("${}$", signs.at(codePoint));
    }
    return kLatexLetters.find(character) != std::string_view::npos
               ? character
               : fmt::format("[U+{:04X}]", static_cast<unsigned>(codePoint));
}

} // namespace

std::string latexText(std::string_view text) {
    const std::string clean = printable(text);
    std::string latex;
    std::size_t lineStart = 0;
    for (std::string_view rest = clean; !rest.empty();) {
        latex += latexCharacter(takeCodePoint(rest));
        // TeX reads lines of a limited length.
        if (latex.size() - lineStart > 1000) {
            latex += "%\n{}";
            lineStart = latex.size();
        }
    }
    return latex;
}

} // namespace viewlab
