#include "io/figures/latex.h"

#include "base/error.h"
#include "base/text.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab {
namespace {

constexpr const char* kLatexPreamble = R"(\documentclass[a4paper]{article}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\addtolength{\textwidth}{4cm}
\addtolength{\oddsidemargin}{-2cm}
\addtolength{\textheight}{4.5cm}
\addtolength{\topmargin}{-2.5cm}
\pagestyle{empty}
\begin{document}
)";

/// A word or number of the program's own plain text, as maths.
std::string texWord(std::string_view word) {
    if (word == "≥" || word == "≤") {
        return word == "≥" ? "\\ge" : "\\le";
    }
    if (word.ends_with("inf") || word == "undefined") {
        return word == "inf" ? "\\infty" : word == "-inf" ? "-\\infty" : "\\text{undefined}";
    }
    const auto parts = split(word, 'e');
    return parts.size() == 1
               ? std::string(word)
               : fmt::format("{} \\cdot 10^{{{}}}", parts[0], parseNumber(parts[1]).value_or(0.0));
}

std::string texRelation(std::string_view relation) {
    std::string text;
    for (const std::string_view word : split(relation, ' ')) {
        text += (text.empty() ? "" : " ") + texWord(word);
    }
    return text;
}

std::string texNumber(double value, int digits = 4) {
    return texWord(formatNumber(value, digits));
}

/// In brackets if negative, for use after an operator.
std::string texOperand(double value, int digits = 4) {
    return value < 0.0 ? "(" + texNumber(value, digits) + ")" : texNumber(value, digits);
}

std::string texTriple(const dvec3& point) {
    const dvec4 v = withoutNoise(dvec4(point, 0.0));
    return fmt::format("({},\\ {},\\ {})", texNumber(v.x), texNumber(v.y), texNumber(v.z));
}

std::string texCells(const dvec4& cells, const char* separator) {
    const dvec4 v = withoutNoise(cells);
    return fmt::format("{1}{0}{2}{0}{3}{0}{4}", separator, texNumber(v.x), texNumber(v.y), texNumber(v.z),
                       texNumber(v.w));
}

std::string texColumn(const dvec4& column) {
    return "\\begin{pmatrix} " + texCells(column, " \\\\ ") + " \\end{pmatrix}";
}

/// result = matrix · point, first by name and then in numbers.
std::string texProduct(const char* result, const char* matrixName, const char* pointName, const dmat4& matrix,
                       const dvec4& point, const dvec4& product) {
    std::string rows;
    for (int row = 0; row < 4; ++row) {
        rows += "  " + texCells(rowOf(matrix, row), " & ") + (row < 3 ? " \\\\\n" : "\n");
    }
    return fmt::format("\\[\np_\\text{{{}}} = \\mathit{{{}}}\\, p_\\text{{{}}} =\n\\begin{{pmatrix}}\n{}"
                       "\\end{{pmatrix}}\n{}\n= {}\n\\]\n",
                       result, matrixName, pointName, rows, texColumn(point), texColumn(product));
}

/// "$n = 2$"
std::string texGiven(const Notation& names, Symbol symbol, const std::string& value) {
    return fmt::format("${} = {}$", latexMath(math::symbol(names[symbol])), value);
}

/// The bare value, unless the notation has a name of its own for it.
std::string texGivenIfRenamed(const Notation& names, Symbol symbol, const std::string& value) {
    return names[symbol] == choiceOf(symbol).label ? "$" + value + "$" : texGiven(names, symbol, value);
}

std::string placementSentence(const Pipeline& p, const Notation& names) {
    const auto& form = p.camera.placement.form;
    if (std::holds_alternative<ViewMatrix>(form)) {
        return "The view matrix is given.";
    }
    const LookAt& look = p.lookAt;
    std::string text = fmt::format("The eye is at {} and looks at {}, with up {}",
                                   texGivenIfRenamed(names, Symbol::Eye, texTriple(look.eye)),
                                   texGivenIfRenamed(names, Symbol::Target, texTriple(look.target)),
                                   texGivenIfRenamed(names, Symbol::Up, texTriple(look.up)));
    if (const auto* s = std::get_if<Spherical>(&form)) {
        text += fmt::format(R"( ($D = {}$, $\varphi = {}^\circ$, $\theta = {}^\circ$))",
                            texNumber(s->distance), texNumber(s->polarDeg), texNumber(s->azimuthDeg));
    }
    return text + ".";
}

std::string lensSentence(const Pipeline& p, const Notation& names) {
    const Lens& lens = p.camera.lens;
    if (!hasPlanes(lens.kind)) {
        return lens.kind == LensKind::Identity ? "There is no projection: $\\mathit{PM}$ is the identity."
                                               : "The projection matrix is given.";
    }
    const LensWindow w = lensWindow(lens, p.lensContext);
    const std::string sides = fmt::format("{}, {}, {}, {}", texGiven(names, Symbol::Left, texNumber(w.left)),
                                          texGiven(names, Symbol::Right, texNumber(w.right)),
                                          texGiven(names, Symbol::Bottom, texNumber(w.bottom)),
                                          texGiven(names, Symbol::Top, texNumber(w.top)));
    std::string text = "The lens is ";
    if (lens.kind == LensKind::Perspective) {
        text +=
            fmt::format("perspective, with a vertical field of view of {}, aspect {}",
                        texGivenIfRenamed(names, Symbol::Fov, texNumber(lens.fovyDeg) + "^\\circ"),
                        texGivenIfRenamed(names, Symbol::Aspect, texNumber(lensAspect(lens, p.lensContext))));
    } else if (lens.kind == LensKind::Intrinsics) {
        const Intrinsics& k = lens.intrinsics;
        text += fmt::format("a pinhole camera with $f_x = {}$, $f_y = {}$, $c_x = {}$, $c_y = {}$",
                            texNumber(k.fx), texNumber(k.fy), texNumber(k.cx), texNumber(k.cy));
    } else if (lens.kind == LensKind::Oblique) {
        text += fmt::format("oblique, with angle ${}^\\circ$, ratio ${}$, {}", texNumber(lens.shear.angleDeg),
                            texNumber(lens.shear.ratio), sides);
    } else {
        text += (lens.kind == LensKind::Frustum ? "a frustum with " : "orthographic, with ") + sides;
    }
    text +=
        fmt::format(", near {} and far {}.", texGivenIfRenamed(names, Symbol::Near, texNumber(lens.zNear)),
                    texGivenIfRenamed(names, Symbol::Far, texNumber(lens.zFar)));
    if (const Convention& convention = p.camera.convention; convention != Convention{}) {
        text += fmt::format(" The matrix is built for {}{}.", choiceOf(convention.api).label,
                            convention.reversedZ ? " with reversed $z$" : "");
    }
    return text;
}

std::string clippingSection(const Trace& trace, const Convention& convention) {
    std::string text = "\\subsection*{4. Clipping}\nThe point is kept if it passes six tests.\n"
                       "\\begin{center}\n\\begin{tabular}{llll}\n";
    std::string failed;
    for (const ClipTest& test : clipTests(trace, convention)) {
        text += fmt::format("{} & ${}$ & ${}$ & {} \\\\\n", choiceOf(test.plane).key, texRelation(test.rule),
                            texRelation(test.numbers), test.passed ? "passes" : "\\textbf{fails}");
        if (!test.passed) {
            failed += (failed.empty() ? "" : ", ") + std::string(choiceOf(test.plane).key);
        }
    }
    return text + "\\end{tabular}\n\\end{center}\n" +
           (failed.empty() ? "It lies inside the view volume.\n" : "It is clipped by: " + failed + ".\n");
}

std::string divideSection(const dvec4& noisyClip, const dvec3& ndc) {
    const dvec4 clip = withoutNoise(noisyClip);
    return fmt::format(
        "\\subsection*{{5. Divide by $w$}}\n\\[\np_\\text{{ndc}} = \\left( \\frac{{{1}}}{{{0}}},\\ "
        "\\frac{{{2}}}{{{0}}},\\ \\frac{{{3}}}{{{0}}} \\right) = {4}\n\\]\n",
        texNumber(clip.w), texNumber(clip.x), texNumber(clip.y), texNumber(clip.z), texTriple(ndc));
}

std::string windowSection(const Pipeline& p, const dvec3& ndc, const dvec3& window) {
    const Viewport& v = p.viewport;
    std::string text =
        fmt::format("\\subsection*{{6. NDC to window}}\nThe viewport is ${} \\times {}$ pixels and starts at "
                    "$({},\\ {})$, "
                    "counted from the {} left. The depth range is ${}$ to ${}$.\n\\begin{{align*}}\n",
                    texNumber(v.width), texNumber(v.height), texNumber(v.x), texNumber(v.y),
                    p.convention.api == Api::OpenGl ? "lower" : "upper", texNumber(p.camera.depthRange.low),
                    texNumber(p.camera.depthRange.high));
    const dvec4 clean = withoutNoise(dvec4(ndc, 1.0));
    for (int axis = 0; axis < 3; ++axis) {
        const std::string scale = texNumber(p.windowFromNdc[axis][axis], 6);
        const std::string offset = texOperand(p.windowFromNdc[3][axis], 6);
        text += fmt::format(
            "{0}_\\text{{window}} &= {1}\\, {0}_\\text{{ndc}} + {2} = {1} \\cdot {3} + {2} = {4}{5}\n",
            "xyz"[axis], scale, offset, texOperand(clean[axis], 6),
            texNumber(withinItsPixel(window, 6)[axis], 6), axis < 2 ? " \\\\" : "");
    }
    return text + "\\end{align*}\n";
}

} // namespace

std::string latexOpening(std::string_view title) {
    return fmt::format("{}\\section*{{{}}}\n", kLatexPreamble, latexText(title));
}

std::string cameraLatex(const Frame& frame) {
    return placementSentence(frame.pipeline, frame.notation) + "\n" +
           lensSentence(frame.pipeline, frame.notation);
}

std::string traceLatex(const Frame& frame) {
    const Pipeline& p = frame.pipeline;
    const Document& document = frame.document;
    if (!frame.trace || !document.traced) {
        throw InputError(document.traced ? cameraFault(p).value_or("the point cannot be traced")
                                         : "no point is traced: click a vertex or type a point first");
    }
    const Trace& trace = *frame.trace;
    const std::size_t index = document.traced->object.value_or(document.objects.size());
    const Object* object = index < document.objects.size() ? &document.objects[index] : nullptr;

    std::string text = latexOpening("From a point to its pixel");
    text += fmt::format("Where does the point ${}${} appear in the picture?\n"
                        "Numbers are rounded for print; each step uses the unrounded ones.\n",
                        texTriple(trace.object),
                        object != nullptr ? " of ``{}" + latexText(object->name) + "{}''" : "");
    text += "\\subsection*{1. Object to world}\n";
    text += object != nullptr ? "The model matrix places the object.\n" +
                                    texProduct("world", "TM", "object", frame.places[index].worldFromObject,
                                               trace.object, trace.world)
                              : "The point is given in world coordinates, so it only gains $w = 1$.\n";
    text += "\\subsection*{2. World to eye}\n" + placementSentence(p, frame.notation) + "\n" +
            (std::holds_alternative<ViewMatrix>(p.camera.placement.form)
                 ? ""
                 : "The rows of $\\mathit{VM}$ are the camera's right, up and back axes, each followed by "
                   "minus its dot product with the eye.\n") +
            texProduct("eye", "VM", "world", p.eyeFromWorld, trace.world, trace.eye);
    text += "\\subsection*{3. Eye to clip}\n" + lensSentence(p, frame.notation) + "\n" +
            texProduct("clip", "PM", "eye", p.clipFromEye, trace.eye, trace.clip);
    text += clippingSection(trace, p.convention);
    if (trace.ndc && trace.window) {
        text += divideSection(trace.clip, *trace.ndc) + windowSection(p, *trace.ndc, *trace.window);
    }
    text += "\\textbf{Answer.} ";
    if (!trace.window) {
        text += "The point is not drawn. Since $w \\le 0$, it has no NDC or window position.\n";
    } else if (!trace.clippedBy.empty()) {
        text += "The point is clipped, so it is not drawn.\n";
    } else {
        const dvec2 pixel = pixelAt(frame.pipeline, *trace.window);
        text += fmt::format("The point lands in pixel $({},\\ {})$ with depth ${}$.\n", texNumber(pixel.x),
                            texNumber(pixel.y), texNumber(trace.window->z, 6));
    }
    return text + "\\end{document}\n";
}

} // namespace viewlab
