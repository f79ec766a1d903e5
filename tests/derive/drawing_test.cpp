#include "derive/derived.h"
#include "views/lettering.h"

#include <set>

namespace viewlab::test {
namespace {

using namespace derive;

const Look kPane{.size = {712, 374}, .handles = true};

Document cubeThrough(LensKind kind) {
    Document document = cubeDocument();
    document.camera.lens.kind = kind;
    return withFixedSizes(document);
}

void expectLabelsApartAndInside(const Shot& shot) {
    const std::vector<Label>& labels = shot.diagram.labels;
    const auto end = [&](const Label& label) {
        return label.corner + measureText(label.text, shot.diagram.labelEmPixels);
    };
    for (const Label& label : labels) {
        EXPECT_TRUE(glm::all(glm::greaterThanEqual(label.corner, dvec2(0.0))) &&
                    glm::all(glm::lessThanEqual(end(label), shot.look.size.vec())))
            << label.text;
        for (const Label* other = labels.data(); other != &label; ++other) {
            EXPECT_FALSE(glm::all(glm::lessThan(label.corner + 1.0, end(*other))) &&
                         glm::all(glm::lessThan(other->corner + 1.0, end(label))))
                << label.text << " lies on " << other->text;
        }
    }
}

TEST(Drawing, NoLabelOverlapsAnotherOrLeavesThePicture) {
    Dice dice(1);
    for (int i = 0; i < 24; ++i) {
        const Document document = i < 5 ? cubeThrough(kLensesWithPlanes[i]) : randomScene(dice);
        for (const Why& why : everyFigure()) {
            const Derivation derivation = derivationOf(frameOf(document, why));
            for (std::size_t step = 0; step < derivation.steps.size(); ++step) {
                SCOPED_TRACE(testing::Message()
                             << "scene " << i << ", " << choiceOf(why.figure).key << " " << step + 1);
                Steadiness fresh;
                const Shot shot = drawDerivation(derivation, step, kPane, fresh).first;
                EXPECT_FALSE(shot.diagram.labels.empty());
                expectLabelsApartAndInside(shot);
            }
        }
    }
}

bool usesTint(const Math& formula, Tint tint) {
    return formula.tint == tint ||
           std::ranges::any_of(formula.parts, [&](const Math& part) { return usesTint(part, tint); });
}

TEST(Drawing, ALitCellHasItsColourInTheFormulaAndInTheFigure) {
    int lit = 0;
    for (const LensKind kind : kLensesWithPlanes) {
        for (const Why& why : everyFigure()) {
            const Derivation derivation = derivationOf(frameOf(cubeThrough(kind), why));
            for (std::size_t i = 0; i < derivation.steps.size(); ++i) {
                const Step& step = derivation.steps[i];
                Steadiness fresh;
                const Shot shot = drawDerivation(derivation, i, kPane, fresh).first;
                for (const DerivedCell& cell : step.cells) {
                    if (cell.tint == Tint::None) {
                        continue;
                    }
                    ++lit;
                    EXPECT_TRUE(std::ranges::any_of(step.lines, [&](const Line& line) {
                        return usesTint(math::row(line.sides), cell.tint);
                    })) << step.title;
                    EXPECT_GT(std::ranges::count(shot.diagram.segments, shot.palette().of(cell.tint),
                                                 &Segment::fromColor),
                              0)
                        << step.title;
                }
            }
        }
    }
    EXPECT_GT(lit, 100);
}

TEST(Drawing, EveryGripFollowsThePointer) {
    std::set<std::string> dragged;
    for (const LensKind kind :
         {LensKind::Perspective, LensKind::Orthographic, LensKind::Oblique, LensKind::Frustum}) {
        for (const Why& why : everyFigure()) {
            const Frame frame = frameOf(cubeThrough(kind), why);
            const Derivation derivation = derivationOf(frame);
            for (std::size_t step = 0; step < derivation.steps.size(); ++step) {
                Steadiness steadiness;
                const std::vector<Grip> grips = drawDerivation(derivation, step, kPane, steadiness).second;
                steadiness.held = true;
                for (const Grip& grip : grips) {
                    SCOPED_TRACE(testing::Message() << choiceOf(kind).key << ", " << choiceOf(why.figure).key
                                                    << " " << step + 1 << ", " << grip.name);
                    const dvec2 pointer = grip.at + (grip.field ? dvec2(-30.0, 25.0) : dvec2(-9.0, 7.0));
                    Document document = frame.document;
                    grip.drag(document, pointer);
                    const std::vector<Grip> after =
                        drawDerivation(derivationOf(frameOf(document, document.why)), step, kPane, steadiness)
                            .second;
                    const auto moved = std::ranges::find(after, grip.name, &Grip::name);
                    ASSERT_TRUE(moved != after.end());
                    // One that slides along a line comes as near as it can.
                    const dvec2 travel = moved->at - grip.at;
                    EXPECT_GT(glm::length(travel), 1.0);
                    const double miss = std::abs(glm::dot(pointer - moved->at, glm::normalize(travel)));
                    EXPECT_LT(miss, grip.field ? 20.0 : grip.name == "up" ? 4.0 : 1e-6);
                    dragged.insert(grip.name);
                }
            }
        }
    }
    EXPECT_THAT(dragged,
                testing::UnorderedElementsAre("eye", "target", "up", "point", "plane", "edge", "near", "far",
                                              "low end", "high end", "multiple", "object", "pixel", "index"));
}

TEST(Drawing, ItsScaleStaysStillWhileAllFitsAndThenGivesWay) {
    const auto farGripAt = [](double zFar, Steadiness& steadiness) {
        Document document = cubeDocument();
        document.camera.lens.zFar = zFar;
        const auto grips = drawDerivation(derivationOf(frameOf(document, {.figure = WhyFigure::DepthCurve})),
                                          0, kPane, steadiness)
                               .second;
        return std::ranges::find(grips, "far", &Grip::name)->at.x;
    };
    Steadiness steadiness;
    const double start = farGripAt(11.0, steadiness);
    EXPECT_LT(farGripAt(10.0, steadiness), start - 30.0);
    EXPECT_NEAR(farGripAt(40.0, steadiness), start, 1e-9);
}

TEST(Drawing, ExtremeCamerasGiveFiniteMarks) {
    Dice dice(2);
    constexpr std::array kValues{0.0, 1e-12, -1.0, 1.0, 1e15, -1e15, 6.0};
    for (int i = 0; i < 150; ++i) {
        Document document = randomScene(dice);
        Lens& lens = document.camera.lens;
        lens.kind = dice.oneOf(choicesOf(LensKind{})).value;
        const double odd = dice.oneOf(kValues);
        switch (i % 7) {
        case 0: lens.zNear = odd; break;
        case 1: lens.zFar = odd; break;
        case 2: lens.custom[dice.whole(0, 3)][dice.whole(0, 3)] = odd; break;
        case 3: document.objects[0].transform.scale[dice.whole(0, 2)] = odd; break;
        case 4: lens.window = LensWindow{odd, -1.0, 1.0, -odd}; break;
        case 5: document.camera.placement.form = ViewMatrix{scaling({1.0, odd, 1.0})}; break;
        default:
            document.traced = TracedPoint{toLookAt(document.camera.placement).eye + dvec3(odd, 0.0, 0.0)};
        }
        for (const Why& why : everyFigure()) {
            const Derivation derivation = derivationOf(frameOf(document, why));
            Steadiness fresh;
            const Look look{{dice.whole(1, 900), dice.whole(1, 500)}};
            const Shot shot = drawDerivation(derivation, dice.whole(0, 5), look, fresh).first;
            for (const Label& label : shot.diagram.labels) {
                EXPECT_THAT(label.text, testing::Not(testing::HasSubstr("undefined"))) << "scene " << i;
            }
            ASSERT_EQ(shot, shot) << "NaN in scene " << i << ", " << choiceOf(why.figure).key;
        }
    }
}

} // namespace
} // namespace viewlab::test
