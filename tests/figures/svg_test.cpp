#include "io/figures/svg.h"

#include "base/error.h"
#include "base/limits.h"
#include "io/figures/occlusion.h"
#include "support/near.h"
#include "support/pattern.h"
#include "support/random_camera.h"
#include "support/svg_reader.h"
#include "views/camera_shot.h"
#include "views/observer_shot.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr Look kFigureLook{.size = {300, 200}, .background = rgb(0x000000)};

Document bareCube(DrawMode mode = DrawMode::Filled) {
    Document document = cubeDocument();
    document.display = {.mode = mode, .shading = Shading::Unlit, .grid = false, .axes = false};
    return document;
}

std::string cameraSvg(const Document& document) {
    return shotSvg(cameraShot(makeFrame(document, kFigureLook.size), kFigureLook));
}

/// The number of straight pieces in a group, and their whole length.
std::pair<int, double> linesIn(const std::string& svg, const std::string& group) {
    std::pair<int, double> lines{0, 0.0};
    for (const SvgShape& shape : readSvg(svg)) {
        for (const auto& piece : shape.pieces) {
            if (shape.group == group && piece.size() == 2) {
                ++lines.first;
                lines.second += glm::distance(piece[0], piece[1]);
            }
        }
    }
    return lines;
}

/// The colour of the nearest square under a pixel, found by casting a ray.
glm::vec3 castAtSquares(const Frame& frame, const dvec2& pixel) {
    const Pipeline& p = frame.pipeline;
    const dvec2 window = p.fromTopLeft(pixel);
    const dvec3 onNear = unproject(p, {window, p.convention.reversedZ ? 1.0 : 0.0}).value().world;
    const dvec3 onFar = unproject(p, {window, p.convention.reversedZ ? 0.0 : 1.0}).value().world;
    glm::vec3 color(0.0F);
    double nearest = 1.0;
    for (const Object& square : frame.document.objects) {
        const dmat4 objectFromWorld = glm::inverse(square.transform.matrix());
        const dvec3 from = transformPoint(objectFromWorld, onNear);
        const dvec3 to = transformPoint(objectFromWorld, onFar);
        const double t = from.z / (from.z - to.z);
        const dvec3 hit = glm::abs(glm::mix(from, to, t));
        if (t >= 0.0 && t < nearest && hit.x <= 1.0 && hit.y <= 1.0) {
            nearest = t;
            color = square.mode == DrawMode::HiddenLine ? glm::vec3(0.0F) : square.color.value();
        }
    }
    return color;
}

TEST(Svg, CrossingFacesAreHiddenAndClippedAsRaysFindThem) {
    Dice dice(1);
    int covered = 0;
    for (int scene = 0; scene < 12; ++scene) {
        Document document = bareCube();
        document.objects.clear();
        for (int i = 0; i < 7; ++i) {
            Object& square = document.objects.emplace_back(shapeObject(Shape::Plane));
            square.transform = {dice.point(1.0), dice.point(180.0), dvec3(dice.between(0.5, 2.5))};
            square.color = rgb(0x204080 + 0x1f1109 * i);
            square.mode = i == 3 ? DrawMode::HiddenLine : DrawMode::Filled;
        }
        document.camera.lens = {scene % 3 == 0 ? LensKind::Orthographic : LensKind::Perspective, 45.0, 5.0,
                                7.5};
        document.camera.convention = kConventions[scene % kConventions.size()];
        const Frame frame = makeFrame(document, kFigureLook.size);
        const auto shapes = readSvg(cameraSvg(document));
        for (int i = 0; i < 100; ++i) {
            const dvec2 pixel{dice.between(50.0, 250.0), dice.between(1.0, 199.0)};
            const glm::vec3 want = castAtSquares(frame, pixel);
            // Coordinates are written to 0.01 pixels, so a point that close to a border may go either way.
            if (glm::distance(svgColorAt(shapes, pixel), want) > 0.01F) {
                const auto differs = [&](const dvec2& step) {
                    return castAtSquares(frame, pixel + step) != want;
                };
                EXPECT_TRUE(differs({0.02, 0}) || differs({-0.02, 0}) || differs({0, 0.02}) ||
                            differs({0, -0.02}))
                    << "scene " << scene << " at " << pixel.x << ", " << pixel.y;
            }
            covered += want != glm::vec3(0.0F) ? 1 : 0;
        }
    }
    EXPECT_GT(covered, 400);
}

TEST(Svg, TheCubeIsThreeWholeFacesWithCornersWhereTheTracePutsThem) {
    const Document document = bareCube();
    const auto shapes = readSvg(cameraSvg(document));
    ASSERT_EQ(shapes.size(), 3);
    const Pipeline p = makePipeline(document.camera, kFigureLook.size);
    const dvec2 sharedCorner = p.fromTopLeft(tracePoint(p, dvec3(1.0)).window.value());
    for (const SvgShape& face : shapes) {
        ASSERT_EQ(face.pieces.size(), 1);
        EXPECT_EQ(face.pieces[0].size(), 4);
        EXPECT_TRUE(std::ranges::any_of(
            face.pieces[0], [&](const dvec2& corner) { return glm::distance(corner, sharedCorner) < 0.01; }));
    }
}

TEST(Svg, EachDrawModeGivesItsEdges) {
    EXPECT_EQ(linesIn(cameraSvg(bareCube(DrawMode::Wireframe)), "edges").first, 12);
    EXPECT_EQ(linesIn(cameraSvg(bareCube(DrawMode::FilledEdges)), "edges").first, 9);
    EXPECT_THAT(cameraSvg(bareCube(DrawMode::FilledEdges)), Not(HasSubstr("dasharray")));
    EXPECT_EQ(readSvg(cameraSvg(bareCube(DrawMode::Points))).size(), 8);

    const std::string hiddenLine = cameraSvg(bareCube(DrawMode::HiddenLine));
    EXPECT_EQ(linesIn(hiddenLine, "edges").first, 9);
    EXPECT_EQ(linesIn(hiddenLine, "hidden-edges").first, 3);
    for (const SvgShape& shape : readSvg(hiddenLine)) {
        EXPECT_EQ(shape.attribute("stroke-dasharray").empty(), shape.group == "edges");
    }

    Document culled = bareCube(DrawMode::Wireframe);
    culled.display.cullBackFaces = true;
    EXPECT_EQ(linesIn(cameraSvg(culled), "edges").first, 9);
}

TEST(Svg, AnEdgeIsDashedExactlyWhereItPassesBehindAFace) {
    // At 50 pixels to the unit, the front square covers one unit of two sides of the one behind.
    Document document = bareCube(DrawMode::HiddenLine);
    document.camera = cameraAtOrigin({LensKind::Orthographic, 45.0, 1.0, 9.0, {}, LensWindow{-3, 3, -2, 2}});
    document.objects = {shapeObject(Shape::Plane), shapeObject(Shape::Plane)};
    document.objects[0].transform.translate = {0.5, 0.5, -3.0};
    document.objects[1].transform.translate = {-0.5, -0.5, -5.0};
    EXPECT_NEAR(linesIn(cameraSvg(document), "hidden-edges").second, 100.0, 0.05);
    EXPECT_NEAR(linesIn(cameraSvg(document), "edges").second, 700.0, 0.05);
}

TEST(Svg, TheClippedTriangleIsThePentagon) {
    Document document = bareCube();
    document.camera = cameraAtOrigin({LensKind::Identity});
    document.objects = {shapeObject(Shape::Triangle)};
    document.objects[0].transform.scale.x = 2.0;
    const auto shapes = readSvg(shotSvg(cameraShot(makeFrame(document, {600, 600}), {{600, 600}})));
    ASSERT_EQ(shapes.size(), 1);
    EXPECT_THAT(shapes[0].pieces.at(0),
                testing::UnorderedElementsAre(dvec2(0, 300), dvec2(600, 300), dvec2(600, 150), dvec2(300, 0),
                                              dvec2(0, 150)));
}

TEST(Svg, OfTwoFacesInOnePlaneTheFirstWinsUnlessTheDepthTestIsOff) {
    Document document = bareCube();
    document.objects = {shapeObject(Shape::Plane), shapeObject(Shape::Plane)};
    document.objects[0].color = rgb(0xff0000);
    document.objects[1].color = rgb(0x00ff00);
    document.objects[1].transform.rotateDeg.z = 30.0;
    EXPECT_EQ(svgColorAt(readSvg(cameraSvg(document)), {151, 101}), glm::vec3(1, 0, 0));
    document.display.depthTest = false;
    EXPECT_EQ(svgColorAt(readSvg(cameraSvg(document)), {151, 101}), glm::vec3(0, 1, 0));
}

TEST(Svg, TheObserverHasGhostsAnInsetAndLabelsAtEveryStage) {
    Document document = cubeDocument();
    document.camera.lens.zNear = 5.5;
    for (int half = 0; half <= 10; ++half) {
        document.observer.stage = half / 2.0;
        const Frame frame = makeFrame(document, kFigureLook.size);
        const Shot inset = cameraShot(frame, kFigureLook);
        const std::string svg = shotSvg(observerShot(frame, fitFraming(frame), {{640, 480}}), &inset);
        EXPECT_THAT(svg, HasSubstr("</text>"));
        EXPECT_THAT(svg, Not(testing::AnyOf(HasSubstr("nan"), HasSubstr("inf"), HasSubstr("<image"))));
        if (document.observer.stage == stageOf(Space::World)) {
            EXPECT_THAT(svg, testing::AllOf(HasSubstr("id=\"ghosts\""), HasSubstr("id=\"inset-faces\"")));
        }
    }
}

TEST(Svg, OddCamerasAndFlattenedObjectsGiveOnlyFiniteNumbers) {
    Dice dice(2);
    for (int i = 0; i < 60; ++i) {
        Document document{.objects = {shapeObject(Shape::Cube)}, .camera = randomCamera(dice)};
        document.display = {.mode = dice.oneOf(choicesOf(DrawMode{})).value,
                            .depthTest = dice.coin(),
                            .checker = i % 10 == 0 ? Checker::ScreenLinear : Checker::Off};
        document.objects[0].transform.scale = {dice.whole(-1, 2), dice.whole(-1, 2), dice.spread(1e-6, 1e6)};
        document.camera.lens.zNear = i % 4 == 0 ? 0.0 : document.camera.lens.zNear;
        if (i % 5 == 0) {
            applyPreset(document.camera, dice.coin() ? Preset::FlatPerspective : Preset::FlatParallel, {},
                        kFigureLook.size);
        }
        document.observer.stage = dice.between(0.0, 5.0);
        const Frame frame = makeFrame(document, kFigureLook.size);
        const Shot camera = cameraShot(frame, kFigureLook);
        const std::string both =
            shotSvg(camera) + shotSvg(observerShot(frame, fitFraming(frame), kFigureLook), &camera);
        EXPECT_THAT(both, Not(test::containsPattern("[\"ML -](nan|inf)[\"LZ ]"))) << i;
    }
}

TEST(Svg, TextStaysText) {
    Shot shot = cameraShot(makeFrame(bareCube(), kFigureLook.size), kFigureLook);
    shot.diagram.labels.push_back({"</text><b>&{} \x01\xff\xef\xbf\xbf φ"});
    EXPECT_THAT(shotSvg(shot), HasSubstr(">&lt;/text&gt;&lt;b&gt;&amp;{} \uFFFD\uFFFD\uFFFD φ</text>"));
}

TEST(Svg, ATransparentBackgroundIsLeftOut) {
    const Look look{.size = {300, 200}, .background = Color(0.0F)};
    EXPECT_THAT(shotSvg(cameraShot(makeFrame(bareCube(), look.size), look)), Not(HasSubstr("<rect")));
    EXPECT_THAT(cameraSvg(bareCube()), HasSubstr("<rect"));
}

TEST(Svg, EndlessOverlapIsRefusedOnceItsStepsAreSpent) {
    const std::vector<Facet> pile(
        200, makeFacet(std::array{dvec3(0, 0, 1), dvec3(9, 0, 1), dvec3(0, 9, 1)}).value());
    const auto countShown = [&](std::size_t mostSteps) {
        Occluders occluders(pile, mostSteps);
        int shown = 0;
        for (std::size_t i = 0; i < pile.size(); ++i) {
            shown += occluders.shows(i) ? 1 : 0;
        }
        return shown;
    };
    EXPECT_EQ(countShown(limits::kSvgOverlaps), 1);
    EXPECT_THROW(countShown(10'000), InputError);
}

TEST(Svg, TooManyTrianglesAreRefusedWithTheLimit) {
    Document document = bareCube();
    document.objects.resize(limits::kSvgTriangles / 12 + 1, shapeObject(Shape::Cube));
    const Shot shot = beginShot(makeFrame(document, kFigureLook.size), kFigureLook);
    EXPECT_THAT([&] { shotSvg(shot); },
                testing::ThrowsMessage<InputError>(testing::AllOf(HasSubstr("20,000"), HasSubstr("20,004"))));
}

} // namespace
} // namespace viewlab::test
