#include "derive/cuts.h"
#include "derive/derived.h"
#include "derive/vertex_bytes.h"
#include "support/near.h"

namespace viewlab::test {
namespace {

using namespace derive;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

auto closeTo(double want) {
    return DoubleNear(want, 1e-8 * (1.0 + std::abs(want)));
}

dmat4 matrixNamed(const Pipeline& p, MatrixName name) {
    return name == MatrixName::View         ? p.eyeFromWorld
           : name == MatrixName::Projection ? p.clipFromEye
                                            : p.windowFromNdc;
}

std::string written(const Line& line) {
    std::string text;
    for (const Math& side : line.sides) {
        text += (text.empty() ? "" : " = ") + plainText(side);
    }
    return text;
}

TEST(Working, EveryDerivedCellIsThePipelines) {
    Dice dice(1);
    int cells = 0;
    for (int i = 0; i < 120; ++i) {
        Document document = randomScene(dice);
        if (i % 6 == 0 && isPerspective(document.camera.lens.kind)) {
            document.camera.lens.zFar = kInfinity;
        }
        for (Why why : everyFigure()) {
            why.planeDistance = dice.spread(0.1, 30.0);
            const Frame frame = frameOf(document, why);
            for (const Step& step :
                 followsTriangle(why.figure) ? std::vector<Step>() : derivationOf(frame).steps) {
                for (const DerivedCell& cell : step.cells) {
                    ASSERT_THAT(cell.value,
                                closeTo(matrixNamed(frame.pipeline, cell.matrix)[cell.column][cell.row]))
                        << step.title << ", camera " << i << ", row " << cell.row << ", column "
                        << cell.column;
                    ++cells;
                }
            }
        }
    }
    EXPECT_GT(cells, 120 * 48);
}

TEST(Working, EachCellOfVmAndPmLeadsToAStepThatDerivesIt) {
    Dice dice(2);
    for (const LensKind kind : kLensesWithPlanes) {
        Document document = randomScene(dice);
        document.camera.lens = randomLens(dice, kind);
        const Frame frame = makeFrame(document, kDefaultPictureSize);
        for (const MatrixName matrix : {MatrixName::View, MatrixName::Projection, MatrixName::Viewport}) {
            for (int cell = 0; cell < (matrix == MatrixName::Viewport ? 12 : 16); ++cell) {
                const Why why = stepDeriving(frame, matrix, cell / 4, cell % 4);
                const Step step = derivationOf(frameOf(document, why)).steps.at(why.step);
                EXPECT_TRUE(std::ranges::any_of(
                    step.cells,
                    [&](const DerivedCell& c) { return c.matrix == matrix && 4 * c.row + c.column == cell; }))
                    << choiceOf(kind).key << " cell " << cell;
            }
        }
    }
}

TEST(Working, ThePointGetsTheTracesNumbers) {
    Dice dice(3);
    for (int i = 0; i < 200; ++i) {
        const Document document = randomScene(dice);
        const Frame frame = makeFrame(document, kDefaultPictureSize);
        const Trace trace = frame.trace.value_or(Trace{});
        const dvec3 ndc = trace.ndc.value_or(dvec3(kInfinity));
        const dvec3 window = trace.window.value_or(dvec3(kInfinity));
        const auto derived = [&](WhyFigure figure, std::optional<Axis> axis = {}) {
            return derivationOf(
                frameOf(document, {.figure = figure, .axis = axis, .planeDistance = dice.spread(0.1, 30.0)}));
        };
        const dvec3 eye = frame.pipeline.lookAt.eye;
        EXPECT_THAT(resultOf(derived(WhyFigure::LookAt), "eye"),
                    ElementsAre(closeTo(eye.x), closeTo(eye.y), closeTo(eye.z)));
        for (int axis = 0; axis < (isParallel(document.camera.lens.kind) ? 3 : 2); ++axis) {
            const std::string letter{"xyz"[axis]};
            const Derivation normalise = derived(WhyFigure::Normalise, static_cast<Axis>(axis));
            EXPECT_THAT(resultOf(normalise, letter + "_ndc"), ElementsAre(closeTo(ndc[axis])));
            EXPECT_THAT(resultOf(normalise, letter + "_win"), ElementsAre(closeTo(window[axis])));
            if (axis < 2) {
                EXPECT_THAT(resultOf(derived(WhyFigure::Side, static_cast<Axis>(axis)), letter + "_ndc"),
                            ElementsAre(closeTo(ndc[axis])));
            }
        }
        const Derivation divide = derived(WhyFigure::Homogeneous);
        EXPECT_THAT(resultOf(divide, "w"), ElementsAre(closeTo(trace.clip.w)));
        EXPECT_THAT(resultOf(divide, "k·x_c/(kw)"), ElementsAre(closeTo(ndc.x)));
        const Derivation depth = derived(WhyFigure::DepthCurve);
        EXPECT_THAT(resultOf(depth, "z_ndc"), ElementsAre(closeTo(ndc.z)));
        EXPECT_THAT(resultOf(depth, "z_win"), ElementsAre(closeTo(window.z)));

        const Convention& convention = document.camera.convention;
        EXPECT_THAT(depth.steps[1].lines[0].values, ElementsAre(closeTo(convention.nearNdcDepth())));
        EXPECT_THAT(depth.steps[1].lines[1].values, ElementsAre(closeTo(convention.farNdcDepth())));
        EXPECT_THAT(transformPoint(frame.pipeline.clipFromEye, {0.0, 0.0, -resultOf(depth, "h")[0]}).z,
                    closeTo((convention.lowestNdcDepth() + 1.0) / 2.0));
    }
}

TEST(Working, ReadsAsInTheLectures) {
    Document document = cubeDocument();
    document.camera = cameraAtOrigin({.fovyDeg = 90.0, .zNear = 1.0, .zFar = 3.0, .aspect = 2.0});
    document.traced = TracedPoint{{2.0, 1.0, -2.0}};
    const auto line = [&](WhyFigure figure, std::size_t step, std::size_t index) {
        return written(derivationOf(frameOf(document, {.figure = figure, .planeDistance = 1.5}))
                           .steps.at(step)
                           .lines.at(index));
    };
    EXPECT_EQ(line(WhyFigure::Side, 0, 0), "y_p/d = y_e/(−z_e)");
    EXPECT_EQ(line(WhyFigure::Side, 1, 0), "s = d·tan(FOV/2) = 1.5·tan(90°/2) = 1.5");
    EXPECT_EQ(line(WhyFigure::Side, 2, 1), "PM_22 = d/s = 1.5/1.5 = 1");
    EXPECT_EQ(line(WhyFigure::DepthCurve, 2, 1), "β = 2fn/(n−f) = 2·3·1/(1−3) = −3");

    Notation& notation = document.notation.emplace();
    notation.rename(Symbol::Near, "zn");
    notation.rename(Symbol::Far, "z_f");
    notation.rename(Symbol::DepthShift, "d");
    EXPECT_EQ(line(WhyFigure::DepthCurve, 2, 1), "d = 2·z_f·zn/(zn−z_f) = 2·3·1/(1−3) = −3");
}

TEST(Working, CuttingInAnyOrderLeavesWhatThePipelineKeeps) {
    Dice dice(4);
    int cut = 0;
    int behind = 0;
    for (int i = 0; i < 400; ++i) {
        Document document = randomScene(dice);
        document.objects[0].transform = {document.traced.value_or(TracedPoint{}).position, dice.point(180.0),
                                         dvec3(dice.spread(1.0, 12.0))};
        const Frame frame = frameOf(document, {.figure = WhyFigure::Clipping});
        const std::vector<Corner> corners = tracedCorners(frame);
        for (const bool late : {false, true}) {
            const std::vector<Corner> left = cutsOf(corners, frame.pipeline.convention, late).back().after;
            ASSERT_EQ(left.size(), frame.clippedTriangle.size());
            for (const dvec4& want : frame.clippedTriangle) {
                EXPECT_TRUE(std::ranges::any_of(left, [&](const Corner& c) {
                    return static_cast<bool>(isNear(c.ndc(), dvec3(want) / want.w, 1e-7));
                }));
            }
        }
        for (const Cut& each : cutsOf(corners, frame.pipeline.convention)) {
            for (const Crossing& crossing : each.crossings) {
                const dvec4 shown = frame.pipeline.clipFromEye * dvec4(crossing.made.eye, 1.0);
                const std::vector<double> stated = resultOf(derivationOf(frame), crossing.made.name);
                EXPECT_TRUE(isNear({stated[0], stated[1], stated[2], stated[3]}, shown, 1e-7));
                ++cut;
            }
        }
        behind += std::ranges::any_of(corners, [](const Corner& c) { return c.clip.w < 0.0; }) ? 1 : 0;
    }
    EXPECT_GT(cut, 300);
    EXPECT_GT(behind, 40);
}

TEST(Working, EachSuggestionGivesItsStepSomethingToShow) {
    for (const auto& [title, result] : {std::pair("Cut by near", "t"),
                                        {"Sides after the divide", "t_after"},
                                        {"Why not divide first?", "x_ndc"}}) {
        Document document = cubeDocument();
        const std::vector<Step> steps =
            derivationOf(frameOf(document, {.figure = WhyFigure::Clipping})).steps;
        const auto step = std::ranges::find(steps, title, &Step::title);
        ASSERT_TRUE(step != steps.end() && step->suggestion);
        step->suggestion.value_or(Suggestion{}).make(document);
        EXPECT_THAT(resultOf(derivationOf(frameOf(document, {.figure = WhyFigure::Clipping})), result),
                    testing::SizeIs(1));
    }
}

TEST(Working, SpecialCasesGetWordsThatAreTrueOfThem) {
    const auto words = [](const Document& document, const Why& why) {
        std::string all;
        for (const Step& step : derivationOf(frameOf(document, why)).steps) {
            all += step.words;
            for (const Line& line : step.lines) {
                all += written(line);
            }
        }
        return all;
    };
    Document fromAbove = cubeDocument();
    fromAbove.camera = {{LookAt{{0, 0, 5}, {0, 0, 0}, {0, 1, 0}}}, {LensKind::Orthographic, 45.0, 2.0, 4.0}};
    EXPECT_THAT(words(fromAbove, {.figure = WhyFigure::Clipping}), HasSubstr("only touches the plane"));
    fromAbove.camera.lens.zFar = 9.0;
    EXPECT_THAT(words(fromAbove, {.figure = WhyFigure::Raster}),
                testing::AllOf(HasSubstr("edge on"), testing::Not(HasSubstr("undefined"))));

    Document culled = cubeDocument();
    culled.display.cullBackFaces = true;
    culled.camera.placement.form = Spherical{.distance = 9.0};
    EXPECT_THAT(words(culled, {.figure = WhyFigure::Raster, .gridRows = 2}),
                testing::Not(HasSubstr("culled")));
    culled.camera.placement.form = Spherical{.azimuthDeg = 150.0};
    EXPECT_THAT(words(culled, {.figure = WhyFigure::Raster}), HasSubstr("culled"));

    Document besideEye = cubeDocument();
    besideEye.camera = cameraAtOrigin({});
    besideEye.traced = TracedPoint{{1.0, 1.0, 0.0}};
    for (const WhyFigure figure : {WhyFigure::Side, WhyFigure::Homogeneous, WhyFigure::DepthCurve}) {
        EXPECT_THAT(words(besideEye, {.figure = figure}),
                    testing::AllOf(HasSubstr("divides by 0"), testing::Not(HasSubstr("∞")),
                                   testing::Not(HasSubstr("undefined"))));
    }
}

TEST(Working, AFigureThatDoesNotApplySaysWhyAndItsSwitchCuresThat) {
    Document identity = cubeDocument();
    identity.camera.lens.kind = LensKind::Identity;
    Document given = cubeDocument();
    given.camera.placement.form = ViewMatrix{translation({0.0, 0.0, -5.0})};
    const std::vector<std::tuple<Document, Why, const char*>> cases{
        {identity, {.figure = WhyFigure::Side}, "identity"},
        {identity, {.figure = WhyFigure::DepthCurve}, "identity"},
        {cubeDocument(), {.figure = WhyFigure::Normalise, .axis = Axis::Z}, "divided by w"},
        {given, {.figure = WhyFigure::LookAt}, "given as a matrix"},
        {Document{}, {.figure = WhyFigure::Raster}, "shows none"}};
    for (auto [document, why, reason] : cases) {
        const Derivation refused = derivationOf(frameOf(document, why));
        ASSERT_FALSE(refused.draw);
        EXPECT_THAT(refused.steps[0].words, HasSubstr(reason));
        ASSERT_TRUE(refused.steps[0].suggestion);
        refused.steps[0].suggestion.value_or(Suggestion{}).make(document);
        EXPECT_TRUE(derivationOf(frameOf(document, why)).draw) << reason;
    }
}

TEST(Working, TheBytesAreThoseOfTheTracedVertex) {
    EXPECT_EQ(hexBytes(1.0F), "00 00 80 3f");
    EXPECT_EQ(hexBytes(-0.1F), "cd cc cc bd");
    Dice dice(5);
    for (int i = 0; i < 60; ++i) {
        Document document = randomScene(dice);
        Mesh mesh = *shapeMesh(Shape::Cube);
        std::ranges::reverse(mesh.materials);
        for (MaterialRun& run : mesh.runs) {
            run.material = 5 - run.material; // so the faces are drawn from the last to the first
        }
        document.objects[0].mesh = std::make_shared<const Mesh>(mesh);
        document.objects[0].transform = {dice.point(2.0), dice.point(180.0)};
        const std::size_t triangle = dice.whole(0, 11);
        const int corner = dice.whole(0, 2);
        const VertexIndex index = mesh.triangles[triangle][corner];
        document.traced = TracedPoint{mesh.objectPosition(index), 0, mesh.sourceVertex(index), triangle};
        const Frame frame =
            frameOf(document, {.figure = WhyFigure::Buffers, .layout = VertexLayout::Interleaved});
        const Derivation buffers = derivationOf(frame);
        const std::size_t drawn = 2 * (5 - triangle / 2) + triangle % 2;
        EXPECT_THAT(resultOf(buffers, "slot"), ElementsAre(3 * drawn + corner));
        EXPECT_THAT(resultOf(buffers, "index"), ElementsAre(index));
        EXPECT_THAT(resultOf(buffers, "color at byte"), ElementsAre(24 + 28 * index));
        const dvec4 clip = frame.trace.value_or(Trace{}).clip;
        EXPECT_THAT(resultOf(buffers, "gl_Position"),
                    ElementsAre(closeTo(clip.x), closeTo(clip.y), closeTo(clip.z), closeTo(clip.w)));
    }
}

} // namespace
} // namespace viewlab::test
