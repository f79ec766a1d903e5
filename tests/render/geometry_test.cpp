#include "render/gl_state.h"
#include "render/gpu.h"
#include "render/surface_pass.h"
#include "support/model_of.h"
#include "support/near.h"
#include "support/wavy_mesh.h"

#include <gtest/gtest-spi.h>

namespace viewlab::test {
namespace {

/// What the real vertex shader makes of each source vertex of the shot's first surface.
std::vector<glm::vec4> clipFromGpu(const Program& capturing, const Shot& shot) {
    const Surface& surface = shot.surfaces.at(0);
    std::vector<glm::vec4> clip(surface.mesh->sourceVertexCount());
    const Target target(TargetFormat{{1, 1}});
    target.bindForDrawing();
    GpuMesh mesh(surface.mesh);
    Slice whole;
    const GlBuffer buffer;
    fillBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, buffer, std::as_bytes(std::span(clip)), GL_STREAM_READ);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer.name());
    capturing.use();
    setMatrices(capturing, shot, surface);
    glBeginTransformFeedback(GL_POINTS);
    mesh.drawVertices(whole);
    glEndTransformFeedback();
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, static_cast<GLsizeiptr>(std::span(clip).size_bytes()),
                       clip.data());
    return clip;
}

TEST(Gpu, AnOpenGlErrorFailsTheTest) {
    if (GLAD_GL_KHR_debug == 0) {
        GTEST_SKIP() << "the driver has only glGetError, which is read at the end";
    }
    EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR});
    EXPECT_NONFATAL_FAILURE(glEnable(GL_TRIANGLES), "OpenGL");
    EXPECT_EQ(glGetError(), GL_INVALID_ENUM);
}

TEST(Gpu, ClipCoordinatesEqualTheTrace) {
    const Program capturing({"mesh.vert", "face.frag"}, "gl_Position");
    Dice dice(1);
    for (int i = 0; i < 120; ++i) {
        Document document = plainCube();
        document.camera = randomCamera(dice);
        document.objects[0].transform = {dice.point(3.0), dice.point(180.0), dice.point(2.0)};
        const Shot shot = shotOnBlack(document);
        const Convention& convention = document.camera.convention;
        // The driver is OpenGL, so y is up whatever the API, and its depth is 0..w or −w..w as it was set.
        const dmat4 driverFromTrace =
            conventionFromGl({lowestClipDepth(shot) == 0.0 ? Api::Direct3d : Api::OpenGl}) *
            glFromConvention({convention.api});
        if (convention == Convention{} || (convention.api == Api::Direct3d && hasClipControl())) {
            ASSERT_TRUE(isNear(driverFromTrace, dmat4(1.0)));
        }
        const std::vector<glm::vec4> gpu = clipFromGpu(capturing, shot);
        for (VertexIndex vertex = 0; vertex < gpu.size(); ++vertex) {
            document.traced = TracedPoint{document.objects[0].mesh->objectPosition(vertex), 0};
            const dvec4 want = driverFromTrace * makeFrame(document, kTestPicture).trace.value().clip;
            ASSERT_LT(glm::distance(dvec4(gpu[vertex]), want), 1e-5 * (1.0 + glm::length(want))) << i;
        }
    }
}

/// How far the drawn pixels' centres reach in a direction.
double drawnReach(const Image& image, const dvec2& direction) {
    double reach = -kInfinity;
    for (int y = 0; y < image.size.height; ++y) {
        for (int x = 0; x < image.size.width; ++x) {
            if (image.at(x, y).r != 0) {
                reach = std::max(reach, direction.x * (x + 0.5) + direction.y * (y + 0.5));
            }
        }
    }
    return reach;
}

TEST(Gpu, CornersFallWithinAPixelOfThePrediction) {
    Dice dice(2);
    for (std::size_t i = 0; i < 18; ++i) {
        Document document = plainCube();
        document.camera.placement.form = Spherical{dice.point(0.2), 6.0, dice.between(0.0, 180.0),
                                                   dice.between(-180.0, 180.0), dice.between(-90.0, 90.0)};
        document.camera.lens.kind =
            std::array{LensKind::Perspective, LensKind::Orthographic, LensKind::Oblique}[i % 3];
        document.camera.convention = kConventions[i / 3];
        const Image faces = pictureOf(document);
        document.display.mode = DrawMode::Points;
        const Image points = pictureOf(document);

        std::vector<dvec2> corners;
        for (const dvec3& corner : document.objects[0].bounds().corners()) {
            corners.push_back(predictedPixel(document, corner));
        }
        // The outline of a convex solid is fixed by how far it reaches in each direction.
        for (int angleDeg = 0; angleDeg < 360; angleDeg += 45) {
            const dvec2 direction(cosDeg(angleDeg), sinDeg(angleDeg));
            double predicted = -kInfinity;
            for (const dvec2& corner : corners) {
                predicted = std::max(predicted, glm::dot(direction, corner));
            }
            // The last pixel centre inside a corner lies up to a pixel's diagonal short of it.
            EXPECT_NEAR(drawnReach(faces, direction), predicted - 0.7, 0.75) << i << " " << angleDeg;
        }
        for (const dvec2& corner : corners) {
            // A dot of diameter 6 that is a pixel out of place would leave one of these dark.
            for (const dvec2& step : {dvec2(2, 0), dvec2(-2, 0), dvec2(0, 2), dvec2(0, -2)}) {
                EXPECT_GT(colorAt(points, corner + step).r, 128) << i;
            }
        }
    }
}

TEST(Gpu, ThePentagonCovers135000Pixels) {
    Document document = plainCube();
    document.camera = cameraAtOrigin({LensKind::Identity});
    document.objects = {coloredShape(Shape::Triangle, 0xffffff, {.scale = {2, 1, 1}})};
    EXPECT_EQ(coveredPixels(pictureOf(document, {600, 600})), 135'000);
}

TEST(Gpu, TheViewportMovesAndBoundsThePicture) {
    Document document = plainCube();
    document.objects = {coloredShape(Shape::Plane, 0xffffff, {{0, 0, -5}, {}, dvec3(100.0)})};
    for (const Api api : {Api::OpenGl, Api::Vulkan, Api::Direct3d}) {
        document.camera = cameraAtOrigin({}, {api});
        document.camera.viewport = Viewport{30, 10, 100, 50};
        const Image image = pictureOf(document);
        const double top = api == Api::OpenGl ? 120.0 : 10.0;
        EXPECT_EQ(coveredPixels(image), 100 * 50);
        EXPECT_NE(colorAt(image, {30.5, top + 0.5}), kBlack);
        EXPECT_NE(colorAt(image, {129.5, top + 49.5}), kBlack);
    }
}

TEST(Gpu, SurveyCoordinatesDrawAsTheyDoAtTheOrigin) {
    constexpr dvec3 kSite{512345.678, 5412345.678, 321.0};
    const auto farMesh = std::make_shared<Mesh>(*shapeMesh(Shape::Cube));
    farMesh->origin = kSite;
    farMesh->bounds = {kSite - 1.0, kSite + 1.0};
    for (int step = 0; step < 6; ++step) {
        Document home = plainCube(DrawMode::FilledEdges);
        home.display.shading = Shading::Smooth;
        // Floats are half a unit apart out there, which is 18 pixels.
        Spherical orbit{{0.0, 0.07 * step, 0.0}, 6.0, 60.0, 30.0 + 7.0 * step};
        home.camera.placement.form = orbit;
        Document away = home;
        orbit.target += kSite;
        away.camera.placement.form = orbit;
        if (step % 2 == 0) {
            away.objects[0].mesh = farMesh;
        } else {
            away.objects[0].transform.translate = kSite;
        }
        EXPECT_LE(differingPixels(pictureOf(home), pictureOf(away), 8), 2) << step;
    }
}

TEST(HeavyMesh, LooksInAnExportAsItDoesMultisampled) {
    Document document = modelDocument({modelObject("wavy.obj", test::modelOf(wavyMesh(190)))}, kTestPicture);
    document.camera.viewport = Viewport{30.0, 20.0, 200.0, 150.0};
    const Shot shot = shotOnBlack(document);
    Renderer& renderer = sharedRenderer();
    const Target multisampled(targetFormatFor(shot, 4));
    renderer.draw(shot, multisampled);
    const Image exported = renderer.drawImage(shot, 4);
    ASSERT_GT(coveredPixels(exported), 3000);
    // The two patterns of four samples can disagree about one or two of them on an outline.
    EXPECT_EQ(differingPixels(exported, multisampled.readImage(), 128), 0);
    EXPECT_LT(differingPixels(exported, multisampled.readImage(), 16), coveredPixels(exported) / 10);
}

} // namespace
} // namespace viewlab::test
