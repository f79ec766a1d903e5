#include "base/error.h"
#include "base/subscripts.h"
#include "derive/derivation.h"
#include "io/figures/latex.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

std::string texProse(std::string_view prose) {
    std::string latex;
    for (const TextRun& run : textRuns(prose)) {
        latex += run.isSubscript ? "\\textsubscript{" + latexText(run.text) + "}" : latexText(run.text);
    }
    return latex;
}

/// About how many characters wide it is set.
std::size_t widthInCharacters(const Math& formula) {
    std::size_t sum = 0;
    std::size_t widest = 0;
    for (const Math& part : formula.parts) {
        sum += widthInCharacters(part);
        widest = std::max(widest, widthInCharacters(part));
    }
    switch (formula.kind) {
    case Math::Kind::Fraction: return widest;
    case Math::Kind::Matrix: return formula.columns * (widest + 2) + 2;
    case Math::Kind::Brackets: return sum + 2;
    default: return sum + formula.text.size();
    }
}

std::string texLine(const derive::Line& line) {
    constexpr std::size_t kLineCharacters = 70;
    std::string latex = latexMath(line.sides.front()) + " &";
    std::size_t width = 0;
    for (std::size_t i = 1; i < line.sides.size(); ++i) {
        const std::size_t own = widthInCharacters(line.sides[i]) + 3;
        if (width > 0 && width + own > kLineCharacters) {
            latex += " \\\\\n&";
            width = 0;
        }
        latex += "= " + latexMath(line.sides[i]) + " ";
        width += own;
    }
    return latex;
}

} // namespace

std::string workingLatex(const Frame& frame) {
    const derive::Derivation derivation = derive::derivationOf(frame);
    if (!derivation.draw) {
        throw InputError(derivation.steps.front().words);
    }
    std::string text = latexOpening(choiceOf(frame.document.why.figure).label) + "\\setlength{\\jot}{7pt}\n" +
                       cameraLatex(frame) +
                       "\nNumbers are rounded for print; each step uses the unrounded ones.\n";
    int number = 0;
    for (const derive::Step& step : derivation.steps) {
        text += fmt::format("\\subsection*{{{}. {}}}\n{}\n", ++number, latexText(step.title),
                            texProse(step.words));
        for (const derive::Line& line : step.lines) {
            text += (&line == &step.lines.front() ? "\\begin{align*}\n" : "") + texLine(line) +
                    (&line == &step.lines.back() ? "\n\\end{align*}\n" : "\\\\\n");
        }
    }
    return text + "\\end{document}\n";
}

} // namespace viewlab
