#include "render/gpu.h"

#include <numbers>

namespace viewlab::test {
namespace {

constexpr glm::ivec3 kRed{255, 0, 0};
constexpr glm::ivec3 kGreen{0, 255, 0};

/// The default camera sees the corner (1, 1, 1), and the three edges at (−1, −1, −1) are behind the cube.
/// Each point is well clear of where other edges cross in the picture.
struct CubeEdge {
    dvec3 point;
    bool hidden;
};

std::vector<CubeEdge> cubeEdges() {
    std::vector<CubeEdge> edges;
    for (int axis = 0; axis < 3; ++axis) {
        for (const dvec2& signs : {dvec2(1, 1), dvec2(1, -1), dvec2(-1, 1), dvec2(-1, -1)}) {
            dvec3 point(-0.6);
            point[(axis + 1) % 3] = signs.x;
            point[(axis + 2) % 3] = signs.y;
            edges.push_back({point, signs == dvec2(-1.0)});
        }
    }
    return edges;
}

Document thickCube(DrawMode mode) {
    Document document = plainCube(mode);
    document.display.lineWidth = 2.5; // wide enough to cover whichever pixel a point of the line falls in
    return document;
}

glm::ivec3 colorOfPoint(const Document& document, const Image& image, const dvec3& world) {
    return colorAt(image, predictedPixel(document, world));
}

TEST(Modes, FilledShowsEachFrontFaceInItsColour) {
    const Document document = plainCube();
    const Image image = pictureOf(document);
    int pixels = 0;
    for (int axis = 0; axis < 3; ++axis) {
        const glm::ivec3 color = bytesOf(kDefaultCubeColors.at(2 * static_cast<std::size_t>(axis)));
        EXPECT_EQ(colorOfPoint(document, image, dmat3(1.0)[axis]), color);
        pixels += countPixels(image, color);
    }
    EXPECT_EQ(pixels, coveredPixels(image));
}

TEST(Modes, WireframeIsTheTwelveEdgesAndNothingElse) {
    const Document document = thickCube(DrawMode::Wireframe);
    const Image image = pictureOf(document);
    std::vector<std::pair<dvec2, dvec2>> lines;
    for (const CubeEdge& edge : cubeEdges()) {
        EXPECT_GT(colorOfPoint(document, image, edge.point).r, 200);
        const glm::bvec3 along = glm::equal(edge.point, dvec3(-0.6));
        lines.emplace_back(predictedPixel(document, glm::mix(edge.point, dvec3(-1.0), along)),
                           predictedPixel(document, glm::mix(edge.point, dvec3(1.0), along)));
    }
    for (int y = 0; y < image.size.height; ++y) {
        for (int x = 0; x < image.size.width; ++x) {
            const dvec2 centre(x + 0.5, y + 0.5);
            const auto passesHere = [&](const std::pair<dvec2, dvec2>& line) {
                const dvec2 span = line.second - line.first;
                const double t =
                    std::clamp(glm::dot(centre - line.first, span) / glm::dot(span, span), 0.0, 1.0);
                return glm::distance(centre, line.first + t * span) < 1.8;
            };
            ASSERT_TRUE(image.at(x, y).r == 0 || std::ranges::any_of(lines, passesHere)) << x << ", " << y;
        }
    }
}

TEST(Modes, HiddenLineAndCullingDropTheThreeBackEdges) {
    Document culled = thickCube(DrawMode::Wireframe);
    culled.display.cullBackFaces = true;
    for (Document document : {thickCube(DrawMode::HiddenLine), culled}) {
        for (const Convention& convention : kConventions) {
            document.camera.convention = convention;
            const Image image = pictureOf(document);
            for (const CubeEdge& edge : cubeEdges()) {
                EXPECT_EQ(colorOfPoint(document, image, edge.point).r > 200, !edge.hidden);
            }
            EXPECT_EQ(colorOfPoint(document, image, {1, 0, 0}), kBlack);
        }
    }
}

TEST(Modes, EdgesOverFacesAreUnbroken) {
    for (const DepthFormat format : {DepthFormat::Fixed16, DepthFormat::Fixed24, DepthFormat::Float32}) {
        Document document = thickCube(DrawMode::FilledEdges);
        document.display.depthFormat = format;
        document.camera.convention.reversedZ = format == DepthFormat::Float32;
        const Image image = pictureOf(document);
        for (int step = -19; step < 20; ++step) {
            const double t = step / 20.0;
            for (const dvec3& point : {dvec3(t, 1, 1), dvec3(1, t, 1), dvec3(1, 1, t)}) {
                EXPECT_LE(colorGap(colorOfPoint(document, image, point), bytesOf(kEdgeOnFaceColor)), 2);
            }
        }
        for (const CubeEdge& edge : cubeEdges()) {
            EXPECT_EQ(colorGap(colorOfPoint(document, image, edge.point), bytesOf(kEdgeOnFaceColor)) > 50,
                      edge.hidden);
        }
    }
}

TEST(Modes, APointIsCentredOnItsPixelWithAndWithoutMultisampling) {
    Document document = plainCube(DrawMode::Points);
    document.camera.viewport = Viewport{20, 10, 200, 160};
    const dvec2 predicted = predictedPixel(document, dvec3(1.0));
    for (const int samples : {1, 4}) {
        const Image image = sharedRenderer().drawImage(shotOnBlack(document), samples);
        dvec3 moments(0.0);
        for (int row = -6; row <= 6; ++row) {
            for (int column = -6; column <= 6; ++column) {
                const dvec2 pixel = glm::floor(predicted) + dvec2(column, row) + 0.5;
                moments += dvec3(pixel, 1.0) * static_cast<double>(colorAt(image, pixel).r);
            }
        }
        EXPECT_LT(glm::distance(dvec2(moments) / moments.z, predicted), 0.05) << samples;
    }
}

TEST(Modes, LinesAndPointsHaveTheSizeAskedFor) {
    const auto ink = [](const Image& image) {
        double sum = 0.0;
        for (const glm::u8vec4& pixel : image.pixels) {
            sum += pixel.r;
        }
        return sum / bytesOf(paletteOf(Theme::Dark).ink).r;
    };
    Document document = plainCube(DrawMode::Points);
    document.display.pointSize = 10.0;
    EXPECT_NEAR(ink(pictureOf(document)) / (8.0 * 25.0 * std::numbers::pi), 1.0, 0.03);

    // A square of side 90 pixels, turned so that its sides cross the pixel grid.
    document = plainCube(DrawMode::Wireframe);
    document.camera = cameraAtOrigin({LensKind::Identity});
    document.objects = {shapeObject(Shape::Plane)};
    document.objects[0].transform = {{}, {0, 0, 20}, dvec3(0.5)};
    for (const double width : {1.0, 5.0}) {
        document.display.lineWidth = width;
        EXPECT_NEAR(ink(pictureOf(document, {180, 180})) / (360.0 * width), 1.0, 0.03);
    }
}

TEST(Modes, NearCutsTheCubeOpenAndFarCutsItsBackOff) {
    Document document = plainCube();
    const Image whole = pictureOf(document);
    const dmat4 view = eyeFromWorld(document.camera.placement);
    for (const bool nearCuts : {true, false}) {
        document.camera.lens.zNear = nearCuts ? 5.2 : 2.0;
        document.camera.lens.zFar = nearCuts ? 11.0 : 5.2;
        const Image cut = pictureOf(document);
        Dice dice(3);
        for (int i = 0; i < 200; ++i) {
            dvec3 point = dice.point(0.9);
            point[i % 3] = 1.0;
            const double distance = -transformPoint(view, point).z;
            const glm::ivec3 color = colorOfPoint(document, cut, point);
            if (std::abs(distance - 5.2) > 0.06) {
                EXPECT_EQ(color == colorOfPoint(document, whole, point), (distance > 5.2) == nearCuts);
                // Behind the hole that near makes lies the inside, and beyond far lies nothing.
                EXPECT_EQ(color == kBlack, !nearCuts && distance > 5.2);
            }
        }
    }
}

TEST(Modes, TheInsideIsDarkerThanTheOutsideAndCullingRemovesIt) {
    for (const double mirror : {1.0, -1.0}) {
        Document document = plainCube();
        document.objects = {coloredShape(Shape::Cube, 0xffffff, {.scale = {mirror, 1, 1}})};
        document.camera.lens.zNear = 5.2;
        const dvec3 cutAway(0.9, 0.9, 1.0);
        const dvec3 kept(-0.8, -0.8, 1.0);
        const Image open = pictureOf(document);
        EXPECT_EQ(colorOfPoint(document, open, kept), glm::ivec3(255));
        EXPECT_NEAR(colorOfPoint(document, open, cutAway).r, 130, 40);
        document.display.cullBackFaces = true;
        const Image culled = pictureOf(document);
        EXPECT_EQ(colorOfPoint(document, culled, kept), glm::ivec3(255));
        EXPECT_EQ(colorOfPoint(document, culled, cutAway), kBlack);
    }
}

TEST(Modes, TheNearerFaceWinsUnlessTheTestIsOffOrTheRangeIsSwapped) {
    Document document = plainCube();
    document.objects = {coloredShape(Shape::Plane, 0xff0000, {{0, 0, -4}}),
                        coloredShape(Shape::Plane, 0x00ff00, {{0, 0, -5}})};
    const auto middle = [&] { return colorAt(pictureOf(document), {120, 90}); };
    for (const Convention& convention : kConventions) {
        document.camera = cameraAtOrigin({}, convention);
        document.display.depthTest = false;
        EXPECT_EQ(middle(), kGreen);
        document.display.depthTest = true;
        EXPECT_EQ(middle(), kRed);
        document.camera.depthRange = {1.0, 0.0};
        EXPECT_EQ(middle(), kGreen);
    }
}

} // namespace
} // namespace viewlab::test
