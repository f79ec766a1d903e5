#include "io/figures/latex.h"

#include "base/error.h"
#include "support/random_camera.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

Document referenceTrace(const dvec3& point) {
    return {.camera = cameraAtOrigin({LensKind::Perspective, 90.0, 1.0, 3.0}), .traced = TracedPoint{point}};
}

std::string latexOf(const Document& document) {
    return traceLatex(makeFrame(document, {800, 400}));
}

TEST(Latex, WorksThroughTheReferencePoint) {
    const std::string latex = latexOf(referenceTrace({2, 1, -2}));
    EXPECT_THAT(latex, testing::StartsWith("\\documentclass"));
    EXPECT_THAT(latex, testing::EndsWith("\\end{document}\n"));
    for (const char* step : {R"(0 & 0 & -2 & -3 \\)", R"(= \begin{pmatrix} 1 \\ 1 \\ 1 \\ 2 \end{pmatrix})",
                             R"(near & $z \ge -w$ & $1 \ge -2$ & passes)", R"(= (0.5,\ 0.5,\ 0.5))",
                             R"(400 \cdot 0.5 + 400 = 600)", R"(pixel $(600,\ 300)$ with depth $0.75$)"}) {
        EXPECT_THAT(latex, testing::HasSubstr(step));
    }
}

TEST(Latex, APointBehindTheEyeIsNeverDivided) {
    const std::string latex = latexOf(referenceTrace({0, 0, 2}));
    EXPECT_THAT(latex, testing::HasSubstr("\\textbf{fails}"));
    EXPECT_THAT(latex, testing::Not(testing::HasSubstr("Divide")));
}

TEST(Latex, NamesCannotBecomeCommands) {
    EXPECT_EQ(latexText("\\input{a} 5% $&#"),
              R"(\texttt{\char92}input\texttt{\char123}a\texttt{\char125} 5\% \$\&\#)");
    EXPECT_EQ(latexText("^^5c\n\né茶φ\xff"),
              R"(\texttt{\char94}\texttt{\char94}5c  é[U+8336]$\varphi$[U+FFFD])");

    Document document = referenceTrace({2, 1, -2});
    document.objects = {shapeObject(Shape::Cube)};
    document.objects[0].name = "\\evil{}";
    document.traced->object = 0;
    EXPECT_THAT(latexOf(document), testing::HasSubstr(R"(\texttt{\char92}evil)"));
}

TEST(Latex, SaysWhyThereIsNothingToWrite) {
    EXPECT_THAT([] { latexOf(cubeDocument()); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("no point is traced")));
    Document document = referenceTrace({0, 0, -2});
    document.camera.lens.zFar = 1.0;
    EXPECT_THAT([&] { latexOf(document); }, testing::ThrowsMessage<InputError>(testing::HasSubstr("both 1")));
}

TEST(Latex, AFormulaComesFromTheTermThatWasComputed) {
    const Term fov = Term::symbol("γ", 45.0, "°");
    const Term cell = -1.0 / (Term::symbol("x_min", 2e-7) * tangent(fov / 2.0));
    EXPECT_EQ(latexMath(cell.inSymbols()), R"( - \frac{1}{x_{\text{min}} \cdot  \tan ({\gamma}/2)})");
    EXPECT_EQ(latexMath(cell.inNumbers()), R"( - \frac{1}{{2 \cdot 10^{-7}} \cdot  \tan (45^\circ /2)})");
    EXPECT_EQ(latexMath(math::symbol("%_&")), R"(\text{\%}_{\text{\&}})");
}

} // namespace
} // namespace viewlab::test
